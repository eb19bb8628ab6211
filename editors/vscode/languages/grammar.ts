// The TextMate grammar of a dialect. Of the rules that match at one place, the first wins.
import { codeStep, type Dialect } from "./dialects";

type Captures = Record<number, Rule>;

interface Rule {
  name?: string;
  contentName?: string;
  include?: string;
  match?: string;
  captures?: Captures;
  begin?: string;
  beginCaptures?: Captures;
  end?: string;
  endCaptures?: Captures;
  patterns?: Rule[];
}

const re = String.raw;

const letter = re`[A-Za-z_[^\x00-\x7F]]`;
const letterOrDigit = re`[A-Za-z0-9_[^\x00-\x7F]]`;
const name = `${letter}${letterOrDigit}*+`;
const wordEnd = `(?!${letterOrDigit})`;
const keyColon = "(?::(?![:=])|:(?==>))";
const code: Rule = { include: "#code" };

const sharedControlWords =
  "break continue do else elseif for from if import return switch unless when while with".split(" ");

function words(list: string[]): string {
  return `(?:${list.join("|")})${wordEnd}`;
}

/** A rule that gives each group of the pattern its scope, in order. */
function groups(match: string, ...scopes: string[]): Rule {
  return { match, captures: Object.fromEntries(scopes.map((scope, index) => [index + 1, { name: scope }])) };
}

function enclosed(scope: string, begin: string, end: string, punctuation: string, patterns: Rule[] = []): Rule {
  return {
    name: scope,
    begin,
    beginCaptures: { 0: { name: `${punctuation}.begin` } },
    end,
    endCaptures: { 0: { name: `${punctuation}.end` } },
    patterns,
  };
}

function comments(dialect: Dialect): Rule[] {
  const punctuation = "punctuation.definition.comment";
  return [
    { name: "comment.line.shebang", match: re`\A#!.*` },
    ...(dialect.hasLongComments ? [enclosed("comment.block", re`--\[(=*)\[`, re`\]\1\]`, punctuation)] : []),
    { name: "comment.line.double-dash", ...groups("(--).*", punctuation) },
  ];
}

const interpolation: Rule = {
  ...enclosed("meta.template.expression", re`#\{`, re`\}`, "punctuation.definition.template-expression", [
    { include: "#braced" },
  ]),
  contentName: "meta.embedded.line",
};

// Inside an interpolation, a table's `}` must not be taken for the one that ends it.
const braced: Rule[] = [{ begin: re`\{`, end: re`\}`, patterns: [{ include: "#braced" }] }, code];

function strings(dialect: Dialect): Rule[] {
  const punctuation = "punctuation.definition.string";
  const escape = { name: "constant.character.escape", match: re`\\(?:\d{1,3}|x\h{2}|u\{\h+\}|.)` };
  // In Lattelua, `[[x for x in *row] for row in *rows]` is a list of lists.
  const inList = re`(?:[^\[\]]|\[[^\[\]]*\])`;
  const noList = dialect.id === "lattelua" ? re`(?!\[\[(?=${inList}*\sfor\s)${inList}*+\]\s*for\s)` : "";
  return [
    enclosed("string.quoted.double", '"', '"', punctuation, [escape, interpolation]),
    enclosed("string.quoted.single", "'", "'", punctuation, [escape]),
    enclosed("string.quoted.other.long", re`${noList}\[(=*)\[`, re`\]\1\]`, punctuation),
  ];
}

// A text block lasts while lines are deeper than the one that ends in `|`. Only a rule that starts at the
// margin can know that depth, so it takes the whole line, and hands the code before the `|` back to the other rules.
function textBlocks(): Rule[] {
  const endsInNumber = re`.*\b\d[\w.]*\s*\|\s*$`;
  const firstLine = (start: string): Rule => ({
    begin: re`^([ \t]*+)(?=.*\|)(?=${start})(?!${endsInNumber})(${codeStep}*?)(\|)[ \t]*(--(?!\[).*)?\n`,
    beginCaptures: { 2: { patterns: [code] }, 3: { name: "keyword.operator.text-block" }, 4: { patterns: [code] } },
  });
  const text = { contentName: "string.unquoted.block", patterns: [interpolation] };
  const header = re`${words(["if", "unless", "elseif", "while", "for", "switch", "with"])}(?!.*\b(?:then|do)\b)`;
  const notDeeper = re`^(?!\1[ \t]|\s*$)`;
  return [
    // After a bullet, a header, a bracket or a call's key, deeper code may follow,
    // so the text's first line sets the depth.
    {
      ...firstLine(re`[-*] |${header}|.*[({]|.*\s\w+:\s*\|`),
      end: re`${notDeeper}|(?!\G)`,
      patterns: [{ ...text, begin: re`^([ \t]++)`, end: re`^(?!\1|\s*$)` }],
    },
    { ...firstLine(""), ...text, end: notDeeper },
  ];
}

function numbers(): Rule {
  const digits = (digit: string): string => `${digit}+(?:_${digit}+)*`;
  const real = (digit: string, exponent: string): string =>
    re`(?:${digits(digit)}(?:\.(?!\.)(?:${digits(digit)})?)?|\.${digits(digit)})(?:${exponent}[+-]?${digits("[0-9]")})?`;
  return {
    name: "constant.numeric",
    match: `(?i:(?:0x${real(re`\h`, "p")}|0b${digits("[01]")}|${real("[0-9]", "e")})(?:u?ll)?)`,
  };
}

function yueScriptOnly(): Rule[] {
  const macro = "entity.name.function.macro";
  return [
    ...textBlocks(),
    groups(re`(macro)\s+(${name})`, "storage.type.macro", macro),
    groups(re`(goto)\s+(${name})`, "keyword.control", "entity.name.label"),
    groups(re`(export)\s+(default)${wordEnd}(?![.,:!?\\]|\s*=(?!>))`, "storage.modifier", "storage.modifier"),
    { name: "storage.modifier", match: re`global${wordEnd}(?!:)|(?:const|close)(?=\s+(?:${letter}|[{\[:]))` },
    { name: "keyword.control", match: re`(?:try|with)\?|catch(?=\s+${letter})` },
    { name: "entity.name.label", match: re`(?<!${letterOrDigit}|[)\]}!?"'@])::${name}::` },
    { name: macro, match: re`\$(?:${name})?` },
    { name: "entity.name.type", match: "`" + re`\s*${name}` },
    { name: "support.function.metamethod", match: re`(?<=[.:\\])<(?:${name})?>|<(?:${name})?>(?=:)` },
    { name: "keyword.operator", match: re`\?\?=?|\?|:=|\|>` },
    { name: "storage.type.function.arrow", match: "<-(?![-0-9])" },
  ];
}

// These come before the keywords, since `t.if`, `@class` and `when: 1` hold none.
function membersAndKeys(dialect: Dialect, called: string, defined: string): Rule[] {
  const method = "entity.name.function.member";
  const property = "variable.other.property";
  const accessor = "punctuation.accessor";
  const self = "variable.language.self";
  const colon = "punctuation.separator.key-value";
  return [
    groups(`(${dialect.methodMark})(${name})`, accessor, method),
    groups(re`(\.)(${name})(?=${called}|\s*=${defined})`, accessor, method),
    groups(re`(\.)(${name})`, accessor, property),
    groups(`(@@?)(${name})(?=${called}|:${defined})`, self, method),
    groups(`(@@?)(${name})?`, self, property),
    groups(`(${name})(${keyColon})(?=${defined})`, method, colon),
    groups(`(${name})(${keyColon})`, "meta.object-literal.key", colon),
    groups(re`(?<![\]"'])(:)(${name})`, colon, "variable.other.readwrite"),
  ];
}

function keywords(dialect: Dialect): Rule[] {
  const type = "entity.name.type.class";
  const className = re`(?!${words(["extends", "using"])})${name}(?:\.${name})*`;
  const reserved = dialect.reservedWords;
  return [
    groups(re`(class)${wordEnd}(?:\s+(${className}))?`, "storage.type.class", type),
    groups(re`(extends)${wordEnd}(?:\s+(${className}))?`, "storage.modifier", "entity.other.inherited-class"),
    { name: "keyword.control", match: words([...sharedControlWords, ...dialect.controlWords]) },
    { name: "storage.modifier", match: words(["local", "export", "using"]) },
    { name: "keyword.operator.expression", match: `(?:and|or)=|${words(["and", "or", "not", "in"])}` },
    { name: "constant.language", match: words(["true", "false", "nil"]) },
    { name: "variable.language", match: words(["self", "super"]) },
    ...(reserved.length > 0 ? [{ name: "invalid.illegal.reserved", match: words(reserved) }] : []),
  ];
}

function codeRules(dialect: Dialect): Rule[] {
  // What follows a name that is called, and what follows the `=` or `:` of one that is given a function.
  const noArgument = words([...sharedControlWords, ...dialect.controlWords, "and", "or", "in", "extends", "using"]);
  const argument = re`(?!${noArgument}|not\s+in\b)(?:${letterOrDigit}|["'(@$#]|[-:]${letterOrDigit}|[-=]>|\.\.\.|\[)`;
  const called = re`[("']|!(?!=)|[ \t]+${argument}` + (dialect.hasBraceBlocks ? "" : re`|[ \t]*\{`);
  const defined = re`\s*(?:\((?:[^()]|\([^()]*\))*+\)\s*)?[-=]>`;
  return [
    ...comments(dialect),
    ...(dialect.id === "yuescript" ? yueScriptOnly() : []),
    ...strings(dialect),
    { name: "variable.language.varargs", match: re`\.\.\.` },
    numbers(),
    ...membersAndKeys(dialect, called, defined),
    ...keywords(dialect),
    { name: "entity.name.function", match: re`${name}(?=${called}|\s*=${defined})` },
    // Taking every other name whole keeps the rules above from matching in the middle of one.
    { name: "variable.other.readwrite", match: name },
    { name: "storage.type.function.arrow", match: "[-=]>" },
    { name: "keyword.operator", match: re`(?:\.\.|//|<<|>>|[-+*/%^&|~<>=!])(?:=(?!>))?|#` },
    { name: "punctuation.separator", match: "[,;]" },
  ];
}

/** The grammar as JSON. By TextMate's convention, every scope ends with the name of its language. */
export function grammar(dialect: Dialect): string {
  const rules = {
    scopeName: `source.${dialect.suffix}`,
    patterns: [code],
    repository: { code: { patterns: codeRules(dialect) }, braced: { patterns: braced } },
  };
  const addSuffix = (key: string, value: unknown): unknown =>
    typeof value === "string" && (key === "name" || key === "contentName") ? `${value}.${dialect.suffix}` : value;
  return JSON.stringify(rules, addSuffix, 2);
}
