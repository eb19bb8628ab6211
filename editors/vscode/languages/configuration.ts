// The editing rules of a dialect: its comments, its brackets, and the lines after which Enter indents.
//
// There are no `indentationRules`. VS Code would also apply those to lines that are pasted or moved, and where
// indentation marks the blocks, that changes what a program means. src/clauses.ts lines up `else` and its like.
import { codeStep, type Dialect } from "./dialects";

const re = String.raw;

const lineEnd = re`\s*(?:--.*)?$`;

/** Patterns for the lines that a deeper line must follow. VS Code itself indents after an open bracket. */
function blockOpeners(dialect: Dialect): string[] {
  if (dialect.hasBraceBlocks) {
    return [re`^\s*(?:case\s(?:(?![{;])${codeStep})*|else)${lineEnd}`];
  }
  const isYue = dialect.id === "yuescript";
  const notMember = re`(?<![\w.@\\:$])`;
  const lastWords = "do|then|else|class" + (isYue ? re`|try\??|repeat` : "");
  const headerWords = "if|unless|elseif|while|for|switch|when|with|class" + (isYue ? re`|with\?|catch` : "");
  // Anywhere else, `if` and `for` govern the statement to their left, and have no block.
  const beforeHeader = re`(?:${codeStep}*?(?:[=:]|[-=]>|\b(?:return|export|global|default|else)\s))?\s*`;
  const headerRest = re`(?:(?!${notMember}(?:then|do)\b)${codeStep})*`;
  return [
    re`^${codeStep}*?(?:[-=]>|[=:]${isYue ? re`|\|` : ""}|${notMember}(?:${lastWords}))${lineEnd}`,
    re`^${beforeHeader}(?:${headerWords})[\s(]${headerRest}${lineEnd}`,
  ];
}

export function configuration(dialect: Dialect): string {
  const brackets = [
    ["{", "}"],
    ["[", "]"],
    ["(", ")"],
  ];
  const quotes = [
    ['"', '"'],
    ["'", "'"],
  ];
  const rules = {
    comments: { lineComment: "--", blockComment: dialect.hasLongComments ? ["--[[", "]]"] : undefined },
    brackets,
    autoClosingPairs: [
      ...brackets.map(([open, close]) => ({ open, close })),
      ...quotes.map(([open, close]) => ({ open, close, notIn: ["string", "comment"] })),
    ],
    surroundingPairs: [...brackets, ...quotes],
    wordPattern: re`[\w\u0080-\uFFFF]+`,
    folding: { offSide: !dialect.hasBraceBlocks },
    onEnterRules: blockOpeners(dialect).map((beforeText) => ({
      beforeText,
      afterText: re`^(?!\s*[)\]}])`,
      action: { indent: "indent" },
    })),
  };
  return JSON.stringify(rules, null, 2);
}
