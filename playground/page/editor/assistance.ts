// Completion and hover, from the language server's analysis.
import {
  autocompletion,
  closeCompletion,
  selectedCompletion,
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
const WORTH_COMPLETING = /(?:[\w\u0080-\uffff@$\\]|[^.]\.|::)$/;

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

/** After a word that is complete, Enter should start a line, and not be spent on accepting that word. */
function skipFinishedWord(view: EditorView): boolean {
  const label = selectedCompletion(view.state)?.label;
  const { head } = view.state.selection.main;
  if (label && view.state.sliceDoc(Math.max(head - label.length, 0), head) === label) {
    closeCompletion(view);
  }
  return false;
}

export function assistance(ask: Ask): Extension {
  return [
    Prec.highest(keymap.of([{ key: "Enter", run: skipFinishedWord }])),
    autocompletion({ override: [(context) => complete(ask, context)] }),
    hoverTooltip((_view: EditorView, at: number) => describe(ask, at), { hoverTime: 500, hideOnChange: true }),
  ];
}
