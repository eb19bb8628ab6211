// Lines up `else`, `when` and their like with the clause that they continue, as they are typed.
import * as vscode from "vscode";
import { dialects, quotedString } from "../languages/dialects";

const stringsAndComments = new RegExp(`${quotedString}|--.*`, "g");

/** The nearest line above that the clause can belong to, and that is no deeper than the clause is now. */
function findPartner(
  document: vscode.TextDocument,
  clause: vscode.TextLine,
  partners: string[],
): vscode.TextLine | undefined {
  // A keyword that follows a value, as in `f x if done`, starts no clause.
  const startsClause = new RegExp(
    String.raw`(?:^|[=:>}]|\belse\s|\bswitch\s.*\s)\s*(?:${partners.join("|")})(?![\w:])`,
  );
  let deepest = clause.firstNonWhitespaceCharacterIndex;
  for (let number = clause.lineNumber - 1; number >= 0; number--) {
    const line = document.lineAt(number);
    const code = line.text.replace(stringsAndComments, "");
    const depth = line.firstNonWhitespaceCharacterIndex;
    if (code.trim() === "" || depth > deepest) {
      continue;
    }
    // Under a line that starts a text block or a long string, the word is only text.
    if (/\|\s*$|\[(=*)\[(?!.*\]\1\])/.test(code)) {
      return undefined;
    }
    // In `return if test`, only a block below tells a value from a condition on the `return`.
    const hasBlock = document.lineAt(number + 1).firstNonWhitespaceCharacterIndex > depth;
    if (startsClause.test(hasBlock ? code.replace(/\breturn\b/, "=") : code)) {
      return line;
    }
    // The first `when` belongs under its `switch`, not beside a `when` further out.
    if (/\bswitch\b/.test(code) && depth < clause.firstNonWhitespaceCharacterIndex) {
      return undefined;
    }
    deepest = depth - 1;
  }
  return undefined;
}

function indentation(line: vscode.TextLine): string {
  return line.text.slice(0, line.firstNonWhitespaceCharacterIndex);
}

const maxAttempts = 50;

// An edit is refused if a key was typed while it was on its way. So it is tried again, with the lines typed since.
async function moveClause(
  editor: vscode.TextEditor,
  clause: vscode.TextLine,
  lastLine: number,
  to: string,
): Promise<void> {
  const { document } = editor;
  const from = indentation(clause);
  const linesBelow = document.lineCount - lastLine;
  const isStillThere = (): boolean =>
    clause.lineNumber < document.lineCount && document.lineAt(clause.lineNumber).text.startsWith(clause.text.trimEnd());
  const shift = (edit: vscode.TextEditorEdit): void => {
    for (let line = clause.lineNumber; line <= document.lineCount - linesBelow; line++) {
      if (document.lineAt(line).text.startsWith(from)) {
        edit.delete(new vscode.Range(line, to.length, line, from.length));
      }
    }
  };
  for (let attempt = 0; attempt < maxAttempts && isStillThere(); attempt++) {
    if (await editor.edit(shift, { undoStopBefore: false, undoStopAfter: false })) {
      return;
    }
  }
}

// Only the space or the line break after the word shows that it is not the start of `elsewhere`.
async function onChange({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const clauses = dialects.find(({ id }) => id === document.languageId)?.clauses;
  const [change] = contentChanges;
  const isTyped = change && reason === undefined && /^(?: |\r?\n[ \t]*)$/.test(change.text);
  if (!clauses || !isTyped || editor?.document !== document || editor.selections.length > 1) {
    return;
  }
  const clause = document.lineAt(change.range.start.line);
  const word = clause.text.slice(0, change.range.start.character).trimStart();
  const partners = Object.hasOwn(clauses, word) ? clauses[word] : undefined;
  const partner = partners && findPartner(document, clause, partners);
  const isWanted = vscode.workspace.getConfiguration("editor", document).get<boolean>("formatOnType");
  if (partner && isWanted && partner.firstNonWhitespaceCharacterIndex < clause.firstNonWhitespaceCharacterIndex) {
    await moveClause(editor, clause, clause.lineNumber + (change.text === " " ? 0 : 1), indentation(partner));
  }
}

// VS Code's own formatting on typing will not do: it drops its edit for good when the next key comes first.
export function alignClauses(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(onChange);
}
