// Indents as the user types. These are guesses from the look of a line: they only save keys, and decide no meaning.
import { indentOnInput, indentService, indentUnit, matchBrackets, type IndentContext } from "@codemirror/language";
import { countColumn, EditorState, type Extension, type Line } from "@codemirror/state";

const ENDS_IN_OPENER = /(?:[-=]>|[{[(=:]|\b(?:then|do|else|try))\s*$/;
const IS_HEADER = /^\s*(?:export\s+)?(?:if|unless|elseif|for|while|class|switch|when|with|repeat|catch)\b(?!:)/;
const HAS_BODY = /\b(?:then|do)\s+\S|}\s*$/;
const STARTS_WITH_CLOSER = /^\s*[}\])]/;
const STARTS_BRANCH = /^\s*(?:else|elseif|catch|until)\b(?!:)/;
const MAY_TAKE_BRANCH = /^\s*(?:if|unless|elseif|when|try|repeat)\b/;
const ENDS_BLOCK = /^\s*(?:[}\])]|else|catch |until )$/;

/** In columns. */
export function indentOf(text: string, { tabSize }: EditorState): number {
  return countColumn(text, tabSize, text.length - text.trimStart().length);
}

function indentBelow(text: string, { state, unit }: IndentContext): number {
  const opens = ENDS_IN_OPENER.test(text) || (IS_HEADER.test(text) && !HAS_BODY.test(text));
  return indentOf(text, state) + (opens && !text.trimStart().startsWith("--") ? unit : 0);
}

/** An `else` that is level with the code above it belongs to that block's header, unless that code can take it. */
function indentBranch(line: Line, state: EditorState): number {
  const own = indentOf(line.text, state);
  let isInBlock = false;
  for (let number = line.number - 1; number > 0; number--) {
    const { text } = state.doc.line(number);
    const indent = indentOf(text, state);
    if (text.trim() !== "") {
      if (indent < own) {
        return indent;
      }
      if (!isInBlock && (indent > own || MAY_TAKE_BRANCH.test(text))) {
        break;
      }
      isInBlock = true;
    }
  }
  return own;
}

function findIndent(context: IndentContext, position: number): number {
  const { state } = context;
  const line = state.doc.lineAt(position);
  if (context.simulatedBreak === position) {
    return indentBelow(line.text.slice(0, position - line.from), context);
  }
  if (STARTS_BRANCH.test(line.text)) {
    return indentBranch(line, state);
  }
  const closer = STARTS_WITH_CLOSER.exec(line.text);
  const opener = closer && matchBrackets(state, line.from + closer[0].length, -1)?.end;
  return indentOf((opener ? state.doc.lineAt(opener.from) : line).text, state);
}

/** A source that has tabs goes on with tabs, also if it was pasted in. */
const unit = indentUnit.compute(["doc"], ({ doc }) => {
  for (const text of doc.iterLines()) {
    if (/^\s+\S/.test(text)) {
      return text.startsWith("\t") ? "\t" : "  ";
    }
  }
  return "  ";
});

export const indenting: Extension = [
  unit,
  indentService.of(findIndent),
  indentOnInput(),
  EditorState.languageData.of(() => [{ indentOnInput: ENDS_BLOCK }]),
];
