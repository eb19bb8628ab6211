// The editor of the source. It has no grammar: its colours are those that the compiler's analysis gives.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { EditorState, Prec, type Extension } from "@codemirror/state";
import { Decoration, EditorView, highlightActiveLineGutter, keymap, placeholder } from "@codemirror/view";
import type { Colour } from "../../worker/jobs.js";
import { commonExtensions, Layer } from "./common.js";
import { indenting } from "./indenting.js";

const UNTIL_ANOTHER_KEY_MS = 1e9;
const colourLayer = new Layer();

// Tab indents, except straight after Escape, or for a user who is only tabbing through the page.
const leavingByTab = EditorView.domEventObservers({
  keyup: ({ key }, view) => {
    if (key === "Escape") {
      view.setTabFocusMode(UNTIL_ANOTHER_KEY_MS);
    }
  },
  focus: ({ relatedTarget }, view) => {
    if (relatedTarget) {
      view.setTabFocusMode(UNTIL_ANOTHER_KEY_MS);
    }
  },
  mouseup: (_event, view) => {
    view.setTabFocusMode(false);
  },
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
      indenting,
      leavingByTab,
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
