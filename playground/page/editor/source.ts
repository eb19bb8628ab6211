// The editor of the source. It has no grammar: its colours are those that the compiler's analysis gives.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentService, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { EditorState, Prec, type Extension } from "@codemirror/state";
import { Decoration, EditorView, highlightActiveLineGutter, keymap, placeholder } from "@codemirror/view";
import type { Colour } from "../../worker/jobs.js";
import { commonExtensions, Layer } from "./common.js";

const INDENT = "  ";
const colourLayer = new Layer();

// A guess at whether a line leaves a block open. It only saves typing the indentation of the next.
const ENDS_IN_OPENER = /(?:[-=]>|[{[(=:]|\b(?:then|do|else|try))\s*$/;
const IS_HEADER = /^\s*(?:export\s+)?(?:if|unless|elseif|for|while|class|switch|when|with|repeat|catch)\b(?!:)/;
const HAS_BODY = /\b(?:then|do)\s+\S|}\s*$/;

const indentAfterOpener = indentService.of((context, position) => {
  const { text, from } = context.lineAt(position, -1);
  const opens = ENDS_IN_OPENER.test(text) || (IS_HEADER.test(text) && !HAS_BODY.test(text));
  return context.lineIndent(from, -1) + (opens && !text.trimStart().startsWith("--") ? context.unit : 0);
});

export function newSourceState(source: string, extensions: Extension): EditorState {
  return EditorState.create({
    doc: source,
    extensions: [
      extensions,
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      keymap.of([{ key: "Tab", run: acceptCompletion }, indentWithTab]),
      Prec.high(colourLayer.extension),
      lintGutter(),
      commonExtensions("Source. Press Escape and then Tab to leave the editor."),
      history(),
      highlightActiveLineGutter(),
      bracketMatching(),
      closeBrackets(),
      placeholder("Write a program here"),
      indentUnit.of(/^\t/m.test(source) ? "\t" : INDENT),
      indentAfterOpener,
      EditorState.languageData.of(() => [{ commentTokens: { line: "--" } }]),
    ],
  });
}

export function showColours(view: EditorView, colours: Colour[]): void {
  const marks = new Map<string, Decoration>();
  const ranges = colours
    .filter(({ from, to }) => from < to)
    .map(({ from, to, kind }) => {
      const mark = marks.get(kind) ?? Decoration.mark({ class: `code-${kind}` });
      marks.set(kind, mark);
      return mark.range(from, to);
    });
  colourLayer.set(view, Decoration.set(ranges, true));
}

export function goTo(view: EditorView, position: number): void {
  view.dispatch({ selection: { anchor: position }, effects: EditorView.scrollIntoView(position, { y: "center" }) });
  view.focus();
}
