// The commands that change the source: format, minify and rename. Each can be undone in one step.
import { isolateHistory } from "@codemirror/commands";
import type { ChangeSpec } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { find, toast } from "./dom.js";
import type { Ask } from "./editor/assistance.js";
import { changeTo } from "./editor/common.js";
import type { Program } from "./program.js";
import { describeFailure, type JobQueue } from "./workers.js";

const SPACE = /\s/;

function change(view: EditorView, changes: ChangeSpec, anchor?: number): void {
  const selection = anchor === undefined ? undefined : { anchor };
  view.dispatch({ changes, selection, scrollIntoView: true, annotations: isolateHistory.of("full") });
}

/** Where the cursor belongs in a text that differs mostly in white space: after as many other characters. */
function followCursor(old: string, cursor: number, text: string): number {
  let left = old.slice(0, cursor).replace(/\s/g, "").length;
  let position = 0;
  while (left > 0 && position < text.length) {
    left -= SPACE.test(text.charAt(position++)) ? 0 : 1;
  }
  return position;
}

/** Tells whether the source has changed. */
export async function rewrite(
  view: EditorView,
  analyst: JobQueue,
  job: "format" | "minify",
  program: Program,
): Promise<boolean> {
  const { doc } = view.state;
  try {
    const result = await analyst.do(job, program);
    if (!view.state.doc.eq(doc)) {
      return false;
    }
    if (!result.ok) {
      const [first] = result.diagnostics;
      toast(`Cannot ${job}: line ${String(first?.line)}: ${String(first?.message)}`);
    } else if (result.code === program.source) {
      toast("There is nothing to change.");
    } else {
      const cursor = followCursor(program.source, view.state.selection.main.head, result.code);
      change(view, changeTo(view.state, result.code), cursor);
      return true;
    }
  } catch (error) {
    toast(describeFailure(error, "The compiler", analyst));
  }
  return false;
}

/** Asks for a new name for the one at the cursor. */
export async function rename(view: EditorView, ask: Ask): Promise<void> {
  const { doc, selection } = view.state;
  const at = selection.main.from;
  const { items, refusal } = await ask({ topic: "rename", at });
  if (!items[0] || !view.state.doc.eq(doc)) {
    toast(`Cannot rename: ${refusal ?? "put the cursor on a name"}.`);
    return;
  }
  const dialog = find("rename-dialog", HTMLDialogElement);
  const input = find("new-name", HTMLInputElement);
  const complaint = find("rename-refusal", HTMLElement);
  const submit = async (): Promise<void> => {
    const answer = await ask({ topic: "rename", at, newName: input.value.trim() });
    complaint.textContent = answer.refusal ? `Cannot rename: ${answer.refusal}.` : "";
    if (!answer.refusal && dialog.open && view.state.doc.eq(doc)) {
      dialog.close();
      change(
        view,
        answer.items.map(({ from, to, name }) => ({ from, to, insert: name })),
      );
      view.focus();
    }
  };
  find("rename-form", HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    void submit();
  };
  input.value = doc.sliceString(items[0].from, items[0].to);
  complaint.textContent = "";
  dialog.showModal();
  input.select();
}
