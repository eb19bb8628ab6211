// What an editor needs to know of each dialect. The grammars and the editing rules are made from these rows.

export interface Dialect {
  /** The language's id in VS Code and in the protocol. */
  id: "yuescript" | "lattelua" | "moonscript";
  /** The suffix of its files, which also ends the names of its TextMate scopes. */
  suffix: string;
  /** Keywords that steer the flow, beyond those of every dialect. */
  controlWords: string[];
  /** Words that no program may use. */
  reservedWords: string[];
  /** A pattern for what stands before a method's name. */
  methodMark: string;
  hasLongComments: boolean;
  hasBraceBlocks: boolean;
  /** For each word that starts a later clause, the words that start the lines it may line up with. */
  clauses: Record<string, string[]>;
}

const conditionals = ["if", "unless", "elseif"];
const indentedClauses = { else: [...conditionals, "when"], elseif: conditionals, when: ["when"] };

export const dialects: Dialect[] = [
  {
    id: "yuescript",
    suffix: "yue",
    controlWords: ["then", "repeat", "until", "try", "as"],
    reservedWords: ["function", "end"],
    methodMark: String.raw`\\|::`,
    hasLongComments: true,
    hasBraceBlocks: false,
    clauses: { ...indentedClauses, catch: ["try"] },
  },
  {
    id: "lattelua",
    suffix: "llua",
    controlWords: ["case", "try", "catch", "finally"],
    reservedWords: [],
    methodMark: "::",
    hasLongComments: true,
    hasBraceBlocks: true,
    clauses: { case: ["case"], else: ["case", ...conditionals] },
  },
  {
    id: "moonscript",
    suffix: "moon",
    controlWords: ["then"],
    reservedWords: ["function", "end", "repeat", "until"],
    methodMark: String.raw`\\`,
    hasLongComments: false,
    hasBraceBlocks: false,
    clauses: indentedClauses,
  },
];

/** A pattern for a quoted string that ends on its line. */
export const quotedString = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;

/** A pattern for one step along a line's code: a whole string, or a character that starts no string or comment. */
export const codeStep = String.raw`(?:${quotedString}|(?!--|\[=*\[)[^"'])`;
