// The viewer of the Lua. It takes the focus and has a cursor, so the keyboard can point at code too.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { lua } from "@codemirror/legacy-modes/mode/lua";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { commonExtensions } from "./common.js";

const STYLE = HighlightStyle.define([
  { tag: tags.keyword, class: "code-keyword" },
  { tag: tags.string, class: "code-string" },
  { tag: tags.number, class: "code-number" },
  { tag: tags.comment, class: "code-comment" },
  { tag: tags.standard(tags.variableName), class: "code-function" },
]);

export function newLuaView(parent: HTMLElement, extensions: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      extensions,
      commonExtensions("Generated Lua"),
      EditorState.readOnly.of(true),
      // Offsets then count as in the compiler's output, even if a macro has put a carriage return in it.
      EditorState.lineSeparator.of("\n"),
      EditorView.contentAttributes.of({ inputmode: "none" }),
      StreamLanguage.define(lua),
      syntaxHighlighting(STYLE),
    ],
  });
}
