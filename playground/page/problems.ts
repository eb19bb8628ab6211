// Shows errors and lint in the editor, and in a list below it, which needs no pointer to hover with.
import { setDiagnostics, type Diagnostic as Marker } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Fix } from "../engine/api.js";
import { find, make, makeButton } from "./dom.js";
import { goTo } from "./editor/source.js";
import { MAX_DIAGNOSTICS } from "./program.js";

/** The compiler's columns count code points, and the editor's offsets UTF-16 units. */
function offsetOf(text: Text, lineNumber: number, column: number): number {
  if (lineNumber > text.lines) {
    return text.length;
  }
  const line = text.line(Math.max(lineNumber, 1));
  let offset = 0;
  for (let count = 1; count < column && offset < line.length; count++) {
    offset += (line.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return line.from + offset;
}

function describe({ message, rule, hint, note }: Diagnostic): HTMLElement {
  const description = make("span", "description", make("span", "message", message));
  if (rule) {
    description.append(" ", make("span", "rule", rule));
  }
  if (hint) {
    description.append(make("span", "remark", `Hint: ${hint}`));
  }
  if (note) {
    description.append(make("span", "remark", `Line ${String(note.line)}: ${note.message}`));
  }
  return description;
}

function count(diagnostics: Diagnostic[], severity: Diagnostic["severity"]): string[] {
  const number = diagnostics.filter((each) => each.severity === severity).length;
  return number > 0 ? [`${String(number)} ${severity}${number > 1 ? "s" : ""}`] : [];
}

/** The diagnostics must be those of the view's text as it is now. */
export function showProblems(view: EditorView, diagnostics: Diagnostic[]): void {
  const text = view.state.doc;
  const apply = ({ edits }: Fix): void => {
    if (view.state.doc.eq(text)) {
      view.dispatch({ changes: edits.map(({ from, to, text: insert }) => ({ from, to, insert })), userEvent: "fix" });
    }
    view.focus();
  };
  const markers: Marker[] = [];
  const rows = diagnostics.map((diagnostic) => {
    const { severity, message, line, column, fix } = diagnostic;
    const from = offsetOf(text, line, column);
    const to = Math.max(from, offsetOf(text, diagnostic.endLine, diagnostic.endColumn));
    const actions = fix ? [{ name: fix.title, apply: apply.bind(null, fix) }] : [];
    markers.push({ from, to, severity, message, actions, renderMessage: () => describe(diagnostic) });

    const visit = (): void => {
      goTo(view, Math.min(from, view.state.doc.length));
    };
    const place = make("span", "place", `${String(line)}:${String(column)}`);
    return make(
      "li",
      severity,
      makeButton("problem", visit, make("span", "severity", severity), place, describe(diagnostic)),
      ...actions.map((action) => makeButton("fix", action.apply, action.name)),
    );
  });
  view.dispatch(setDiagnostics(view.state, markers));
  find("problem-list", HTMLElement).replaceChildren(...rows);

  const counts = [...count(diagnostics, "error"), ...count(diagnostics, "warning")].join(", ") || "None";
  const summary = diagnostics.length < MAX_DIAGNOSTICS ? counts : `${counts} or more`;
  const label = find("problem-count", HTMLElement);
  if (label.textContent !== summary) {
    label.textContent = summary;
  }
}
