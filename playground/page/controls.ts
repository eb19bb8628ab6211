// Fills in the menus, and runs the dialog for sharing.
import { DIALECTS } from "../engine/dialects.js";
import { EXAMPLE_NAMES, type Document } from "./documents.js";
import { copyText, find, make, toast } from "./dom.js";
import { writeLink } from "./link.js";
import { LAYOUTS, MAX_SOURCE_LENGTH, TARGETS, type Program } from "./program.js";
import { listDrafts } from "./storage.js";

export const SETTINGS = ["dialect", "target", "layout"] as const;

// The menu of dialects offers the meaning that YueScript 0.34 gives a program as one more.
const OLD_YUESCRIPT = "yuescript-0.34";

function toOptions(labels: Iterable<[value: string, label: string]>): HTMLOptionElement[] {
  return Array.from(labels, ([value, label]) => new Option(label, value));
}

export function fillSettings(): void {
  const dialects = Object.entries(DIALECTS).map(([name, { title }]): [string, string] => [name, title]);
  find("dialect", HTMLSelectElement).append(...toOptions([...dialects, [OLD_YUESCRIPT, "YueScript 0.34"]]));
  find("target", HTMLSelectElement).append(...toOptions(Object.entries(TARGETS)));
  find("layout", HTMLSelectElement).append(...toOptions(Object.entries(LAYOUTS)));
}

export function readSetting(setting: (typeof SETTINGS)[number]): Partial<Program> {
  const { value } = find(setting, HTMLSelectElement);
  if (value === OLD_YUESCRIPT) {
    return { dialect: "yuescript", compat: "0.34" };
  }
  return { [setting]: value, ...(setting === "dialect" && { compat: undefined }) };
}

export function showSettings(program: Program): void {
  for (const setting of SETTINGS) {
    find(setting, HTMLSelectElement).value = setting === "dialect" && program.compat ? OLD_YUESCRIPT : program[setting];
  }
  find("minify", HTMLButtonElement).hidden = program.dialect !== "lattelua";
}

export function showPrograms(open: Document): void {
  const drafts = new Map(Array.from(listDrafts(), ([key, { title }]) => [key, title]));
  // It is missing from the storage if that has failed, or if it is new and still empty.
  if (open.origin === "draft") {
    drafts.set(open.key, open.title);
  }
  const groups = {
    "From a link": toOptions(open.origin === "link" ? [[open.key, open.title]] : []),
    "Saved in this browser": toOptions(drafts),
    Examples: toOptions(EXAMPLE_NAMES.map((name) => [name, name])),
  };
  const menu = find("programs", HTMLSelectElement);
  menu.replaceChildren(
    ...Object.entries(groups)
      .filter(([, options]) => options.length > 0)
      .map(([label, options]) => Object.assign(make("optgroup", "", ...options), { label })),
  );
  menu.value = open.key;
  find("delete", HTMLButtonElement).hidden = open.origin !== "draft";
}

export async function copyLink(): Promise<void> {
  const input = find("link", HTMLInputElement);
  input.select();
  const hasCopied = await copyText(input.value);
  find("link-state", HTMLElement).textContent = hasCopied ? "The link is on the clipboard." : "Copy the link above.";
}

export async function share(program: Program): Promise<void> {
  if (program.source.length > MAX_SOURCE_LENGTH) {
    toast("This program is too large for a link.");
    return;
  }
  const url = new URL(location.href);
  url.hash = await writeLink(program);
  find("link", HTMLInputElement).value = url.href;
  find("share-dialog", HTMLDialogElement).showModal();
  await copyLink();
}
