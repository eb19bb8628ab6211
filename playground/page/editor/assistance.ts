// Completion and hover, from the language server's analysis.
import {
  autocompletion,
  closeCompletion,
  currentCompletions,
  selectedCompletionIndex,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { Prec, type Extension } from "@codemirror/state";
import { hoverTooltip, keymap, type EditorView, type Tooltip } from "@codemirror/view";
import type { Answer, Question } from "../../engine/compiler.js";
import { make } from "../dom.js";

/** Asks about the source as it is now. */
export type Ask = (question: Question) => Promise<Answer>;

const WORD = /^[\w\u0080-\uffff]*$/;
// One letter is too often a whole name: Enter would turn `if x` into `if xpcall`.
const WORTH_COMPLETING = /(?:[\w\u0080-\uffff]{2}|(?:[@$\\]|[^.]\.|::)[\w\u0080-\uffff]?)$/;

// CodeMirror has icons for its own names of kinds.
const ICONS: Partial<Record<string, string>> = {
  parameter: "variable",
  field: "property",
  module: "namespace",
  macro: "function",
  label: "constant",
};

async function complete(ask: Ask, context: CompletionContext): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(WORTH_COMPLETING)) {
    return null;
  }
  const { items } = await ask({ topic: "completion", at: context.pos });
  const options = items.map(({ name, kind, detail, documentation, rank }) => ({
    label: name,
    type: ICONS[kind] ?? kind,
    detail: detail === name ? undefined : detail,
    info: documentation || undefined,
    boost: -rank,
  }));
  return items[0] ? { from: items[0].from, options, validFor: WORD } : null;
}

async function describe(ask: Ask, at: number): Promise<Tooltip | null> {
  const [item] = (await ask({ topic: "hover", at })).items;
  if (!item?.detail) {
    return null;
  }
  const dom = make("div", "hover", make("code", "", item.detail));
  if (item.documentation) {
    dom.append(make("p", "", item.documentation));
  }
  return { pos: item.from, end: item.to, above: true, create: () => ({ dom }) };
}

/** After a word that is complete, Enter starts a line, unless the user has moved down the list. */
function skipFinishedWord(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const word = state.sliceDoc(state.wordAt(head)?.from ?? head, head);
  if (selectedCompletionIndex(state) === 0 && currentCompletions(state).some(({ label }) => label === word)) {
    closeCompletion(view);
  }
  return false;
}

export function assistance(ask: Ask): Extension {
  return [
    Prec.highest(keymap.of([{ key: "Enter", run: skipFinishedWord }])),
    autocompletion({ override: [(context) => complete(ask, context)], filterStrict: true }),
    hoverTooltip((_view: EditorView, at: number) => describe(ask, at), { hoverTime: 500, hideOnChange: true }),
  ];
}
