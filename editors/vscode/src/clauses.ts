// Lines up `else`, `when` and their like with the clause that they continue, as they are typed.
import * as vscode from "vscode";
import { dialects, quotedString, type Dialect } from "../languages/dialects";

const stringsAndComments = new RegExp(`${quotedString}|--.*`, "g");

/** The nearest line above that the clause can belong to, and that is no deeper than the clause is now. */
function findPartner(document: vscode.TextDocument, clause: vscode.TextLine, partners: string[]): vscode.TextLine | undefined {
  // A keyword that follows a value, as in `f x if done`, starts no clause.
  const startsClause = new RegExp(String.raw`(?:^|[=:>}]|\belse\s|\bswitch\s.*\s)\s*(?:${partners.join("|")})(?![\w:])`);
  let deepest = clause.firstNonWhitespaceCharacterIndex;
  for (let number = clause.lineNumber - 1; number >= 0; number--) {
    const line = document.lineAt(number);
    const code = line.text.replace(stringsAndComments, "");
    const depth = line.firstNonWhitespaceCharacterIndex;
    if (code.trim() === "" || depth > deepest) {
      continue;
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

// Only the space or the line break after the word shows that it is not the start of `elsewhere`.
function alignClause(dialect: Dialect, document: vscode.TextDocument, position: vscode.Position, typed: string): vscode.TextEdit[] {
  const current = document.lineAt(position);
  const clause = typed === "\n" && position.line > 0 ? document.lineAt(position.line - 1) : current;
  const word = (clause === current ? current.text.slice(0, position.character - 1) : clause.text).trimStart();
  const partners = Object.hasOwn(dialect.clauses, word) ? dialect.clauses[word] : undefined;
  const partner = partners && findPartner(document, clause, partners);
  if (!partner) {
    return [];
  }
  const [from, to] = [indentation(clause), indentation(partner)];
  return [...new Set([clause, current])]
    .filter((line) => from !== to && line.text.startsWith(from))
    .map((line) => vscode.TextEdit.replace(new vscode.Range(line.lineNumber, 0, line.lineNumber, from.length), to));
}

export function alignClauses(): vscode.Disposable[] {
  return dialects.map((dialect) =>
    vscode.languages.registerOnTypeFormattingEditProvider(
      dialect.id,
      { provideOnTypeFormattingEdits: (document, position, typed) => alignClause(dialect, document, position, typed) },
      " ",
      "\n",
    ),
  );
}
