// Wraps long lines. The rest of a line hangs deeper than its start, so that the indentation can still be read.
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from "@codemirror/view";
import { indentOf } from "./indenting.js";

// In columns. Both are multiples of a tab's width, which keeps the tab stops in place.
const HANG = 4;
const MAX_HANG = 16;

function hangLines({ state, viewport }: EditorView): DecorationSet {
  const ranges = [];
  for (let position = viewport.from; position <= viewport.to;) {
    const { text, from, to } = state.doc.lineAt(position);
    const style = `--hang: ${String(Math.min(indentOf(text, state) + HANG, MAX_HANG))}ch`;
    ranges.push(Decoration.line({ attributes: { style } }).range(from));
    position = to + 1;
  }
  // Minified code has no indentation to keep.
  return state.doc.lines <= 2 ? Decoration.none : Decoration.set(ranges);
}

class Hanging {
  decorations: DecorationSet;

  constructor(view: EditorView) {
    this.decorations = hangLines(view);
  }

  update({ view, docChanged, viewportChanged }: ViewUpdate): void {
    if (docChanged || viewportChanged) {
      this.decorations = hangLines(view);
    }
  }
}

export const wrapping: Extension = [
  EditorView.lineWrapping,
  ViewPlugin.fromClass(Hanging, { decorations: (plugin) => plugin.decorations }),
];
