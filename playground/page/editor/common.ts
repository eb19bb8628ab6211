// What the source's editor and the Lua's viewer share.
import { standardKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { EditorState, StateEffect, StateField, type ChangeSpec, type Extension } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { DecorationSet } from "@codemirror/view";
import { wrapping } from "./wrapping.js";

export interface Span {
  from: number;
  to: number;
}

/** Decorations that are replaced as a whole, and that move with the text until then. */
export class Layer {
  private readonly effect = StateEffect.define<DecorationSet>();
  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (decorations, { effects, changes }) =>
      effects.find((effect): effect is StateEffect<DecorationSet> => effect.is(this.effect))?.value ??
      decorations.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(view: EditorView, decorations: DecorationSet): void {
    if (decorations.size > 0 || view.state.field(this.extension).size > 0) {
      view.dispatch({ effects: this.effect.of(decorations) });
    }
  }
}

/** The one change that gives the new text and leaves alone what it starts and ends with, so that the view stays put. */
export function changeTo(state: EditorState, text: string): ChangeSpec {
  const old = state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let from = 0;
  while (from < shorter && old[from] === text[from]) {
    from++;
  }
  let kept = 0;
  while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) {
    kept++;
  }
  return { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
}

export function commonExtensions(label: string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    EditorState.tabSize.of(4),
    keymap.of([...standardKeymap, ...searchKeymap]),
    wrapping,
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}
