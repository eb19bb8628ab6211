// The TextMate grammars, in the library that VS Code reads them with.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { sharedCases, top } from "./cases.mjs";

const readJson = (file) => JSON.parse(readFileSync(join(top, "editors/vscode", file), "utf8"));
const manifest = readJson("package.json");

await oniguruma.loadWASM(readFileSync(join(top, "node_modules/vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => readJson(manifest.contributes.grammars.find((entry) => entry.scopeName === scope).path),
});

/** The tokens of each line, with their text and scopes. */
async function tokenize(suffix, text) {
  const grammar = await registry.loadGrammar(`source.${suffix}`);
  let state = textmate.INITIAL;
  return text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
  });
}

const marks = [
  ["", /^meta\.embedded/],
  ["s", /^string|^punctuation\.definition\.template/],
  ["c", /^comment/],
  ["n", /^constant\.numeric/],
  ["k", /^keyword\.control|^keyword\.operator\.expression|^storage\.(?!type\.function)|^constant\.language/],
  ["m", /^entity\.name\.function\.macro/],
  ["e", /^invalid/],
];

function markOf({ scopes }) {
  const found = scopes.map((scope) => marks.find(([, pattern]) => pattern.test(scope)));
  return found.findLast(Boolean)?.[0] ?? "";
}

function markedLine(tokens) {
  const runs = [];
  for (const token of tokens) {
    if (runs.at(-1)?.mark === markOf(token)) {
      runs.at(-1).text += token.text;
    } else {
      runs.push({ mark: markOf(token), text: token.text });
    }
  }
  const line = runs.map(({ mark, text }) => (mark && text ? `‹${mark} ${text}›` : text)).join("");
  return line.replace(/^(‹. )( +)/, "$2$1");
}

for (const { name, suffix, body } of sharedCases("highlighting.txt")) {
  test(name, async () => {
    const lines = await tokenize(suffix, body.replace(/‹. |›/g, ""));
    assert.equal(lines.map(markedLine).join("\n"), body);
  });
}

test("functions are told from other names", async () => {
  const source = "f = (a = g(1)) -> h a, b - c, d! if e\nt = m: => @n o.p q.r, s\\u for v in w";
  const tokens = (await tokenize("yue", source)).flat();
  const functions = tokens.filter(({ scopes }) => scopes.at(-1).startsWith("entity.name.function"));
  assert.equal(functions.map(({ text }) => text).join(" "), "f g h d m n p u");
});

// Words in comments and strings are spoiled so that, if they were code, they would not parse.
test("no code of any program is taken for a comment or a string", async () => {
  const tree = (suffix, text) => {
    const file = join(process.env.SCRATCH, `program.${suffix}`);
    writeFileSync(file, text);
    const [command, ...options] = { yue: ["yue"], llua: ["llua"], moon: ["yue", "--dialect", "moonscript"] }[suffix];
    return execFileSync(join(process.env.BIN, command), [...options, "--dump-ir", file], {
      encoding: "utf8",
      stdio: "pipe",
    });
  };
  const files = ["examples", "tests/language/programs"]
    .flatMap((folder) => readdirSync(join(top, folder), { recursive: true }).map((file) => join(top, folder, file)))
    // Only a parser can tell a nested comprehension of MoonScript from a long string.
    .filter((file) => !file.endsWith("double_brackets.moon"))
    .filter((file) => /\.(yue|llua|moon)$/.test(file))
    // The strings of a macro are code.
    .filter((file) => !/^.*--compat|\nmacro /.test(readFileSync(file, "utf8")));
  assert.ok(files.length > 100);
  for (const file of files) {
    const [suffix, text] = [extname(file).slice(1), readFileSync(file, "utf8")];
    const lines = await tokenize(suffix, `${text}\n1`);
    assert.equal(markOf(lines.pop()[0]), "n", `${file} leaves something open`);
    const spoil = (token) => {
      const isText = markOf(token) === "c" || token.scopes.at(-1).startsWith("string");
      return isText ? token.text.replace(/[a-z]{3,}/g, "$&`)") : token.text;
    };
    // The string of an import also names a variable.
    const spoilLine = (line, index) => (line.includes("import") ? line : lines[index].map(spoil).join(""));
    const spoiled = tree(suffix, text.split("\n").map(spoilLine).join("\n"));
    assert.equal(spoiled.replaceAll("`)", ""), tree(suffix, text), file);
  }
});

test("the extension has the project's version", () => {
  assert.ok(
    readFileSync(join(top, "CMakeLists.txt"), "utf8").includes(`project(Moonlatte VERSION ${manifest.version} `),
  );
});
