// Finds and makes elements. Text only ever goes in as text.

export function find<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${type.name} #${id}`);
  }
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function makeButton(className: string, action: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const button = make("button", className, ...children);
  button.type = "button";
  button.addEventListener("click", action);
  return button;
}

export function onClick(id: string, action: () => unknown): void {
  find(id, HTMLButtonElement).addEventListener("click", () => void action());
}

export type Action = [label: string, run: () => void];

/** A line of text with buttons, which is hidden while it has nothing to say. */
export class Notice {
  private readonly element: HTMLElement;
  private text = "";

  constructor(id: string) {
    this.element = find(id, HTMLElement);
  }

  show(text: string, ...actions: Action[]): void {
    this.text = text;
    this.element.replaceChildren(make("span", "", text), ...actions.map(([label, run]) => makeButton("", run, label)));
  }

  /** For what is said again at every key: a screen reader should not repeat it, nor a button lose the focus. */
  keep(text: string, ...actions: Action[]): void {
    if (text !== this.text) {
      this.show(text, ...actions);
    }
  }

  hide(): void {
    this.text = "";
    this.element.replaceChildren();
  }
}

const TOAST_MS = 5000;
let toastTimer: number | undefined;

/** Says something for a few seconds. */
export function toast(text: string): void {
  const element = find("toast", HTMLElement);
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ""), TOAST_MS);
}

/** Tells whether it could: a page that is not served securely has no clipboard. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export type Pane = "source" | "lua" | "output";

/** A narrow screen shows one pane at a time. */
export function showPane(pane: Pane): void {
  document.body.dataset.pane = pane;
  for (const tab of document.querySelectorAll<HTMLElement>("#tabs button")) {
    tab.ariaPressed = String(tab.dataset.pane === pane);
  }
}
