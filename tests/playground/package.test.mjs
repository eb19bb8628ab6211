// The npm package, packed and installed outside the checkout. BIN is the folder of the native commands.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { build } from "esbuild";
import { launchBrowser, PATIENCE_MS } from "../browser/launch.mjs";

const top = join(import.meta.dirname, "../..");
const project = mkdtempSync(join(tmpdir(), "moonlatte-"));
// The test programs, since a macro that the native compiler runs may write a file.
const copies = join(project, "copies");
const PROGRAM_FOLDERS = ["tests", "examples", "bench/programs"];
const TARGETS = ["5.1", "5.2", "5.3", "5.4", "5.5", "jit"];
const LAYOUT_FLAGS = { readable: [], aligned: ["--rewrite"], minified: ["-m"] };

let moonlatte;

function inProject(command, ...values) {
  return execFileSync(command, values, { cwd: project, encoding: "utf8" });
}

before(async () => {
  for (const folder of PROGRAM_FOLDERS) {
    cpSync(join(top, folder), join(copies, folder), { recursive: true });
  }
  writeFileSync(join(project, "package.json"), '{"type": "module"}');
  const archive = inProject("npm", "pack", "--silent", join(top, "build/npm")).trim();
  inProject("npm", "install", "--offline", "--no-audit", "--no-fund", `./${archive}`);
  writeFileSync(join(project, "entry.js"), 'export * from "moonlatte";');
  const { load } = await import(pathToFileURL(join(project, "entry.js")));
  moonlatte = await load();
});

after(() => rmSync(project, { recursive: true }));

function listPrograms(...folders) {
  const paths = folders.flatMap((folder) =>
    readdirSync(join(copies, folder), { recursive: true }).map((name) => join(copies, folder, name)),
  );
  return paths.filter((path) => /\.(yue|llua|moon)$/.test(path)).sort();
}

function readerIn(...folders) {
  return (path) => {
    const found = folders.map((folder) => resolve(folder, path)).find(existsSync);
    return found && readFileSync(found);
  };
}

/** What the first line of a test program asks for; see docs/testing.md. */
function readCase(path) {
  const source = readFileSync(path);
  const firstLine = source.toString().split("\n")[0];
  const compat = /^-- options: .*--compat=0\.34/.test(firstLine) ? "0.34" : undefined;
  const targets = /^-- targets: (.*)/.exec(firstLine)?.[1].split(" ") ?? TARGETS;
  return { source, targets, options: { fileName: basename(path), compat, readFile: readerIn(dirname(path)) } };
}

function runNative(path, { compat }, flags, compiles = true) {
  const [command, ...first] = path.endsWith(".llua")
    ? ["llua", ...(compiles ? ["-c"] : [])]
    : ["yue", ...(compiles ? ["-p"] : []), ...(path.endsWith(".moon") ? ["--dialect", "moonscript"] : [])];
  const values = [...first, ...(compat ? ["--compat=0.34", "--error-format=text"] : []), ...flags, basename(path)];
  const { status, stdout, stderr } = spawnSync(join(process.env.BIN, command), values, { cwd: dirname(path) });
  // As in 0.34, the command then prints an empty line after readable Lua.
  const addsLine = compat && compiles && status === 0 && !flags.includes("-m") && !flags.includes("--rewrite");
  const text = stdout.toString("latin1").slice(0, addsLine ? -1 : undefined);
  return { ok: status === 0, text, report: stderr.toString() };
}

/** The same for the package. A command ends its output with a line break, after what macros have printed. */
function runPackage(method, source, options) {
  const printed = { stdout: "", stderr: "" };
  const result = moonlatte[method](source, { ...options, onOutput: (text, stream) => (printed[stream] += text) });
  const code = Buffer.from(result.bytes ?? "")
    .toString("latin1")
    .replace(/[^\n]$/, "$&\n");
  const text = Buffer.from(printed.stdout).toString("latin1") + code;
  return { ok: result.ok ?? !result.report, text, report: printed.stderr + result.report };
}

// A missing module's message lists the places that were tried, and the system's folders are not among ours.
function withoutSearchPath(outcome) {
  return { ...outcome, report: outcome.report.replace(/; tried .*/g, "") };
}

test("every test program compiles as with the native commands, byte for byte", (t) => {
  const paths = listPrograms(...PROGRAM_FOLDERS);
  const layouts = Object.keys(LAYOUT_FLAGS);
  const differences = [];
  assert.ok(paths.length > 400);
  paths.forEach((path, index) => {
    const { source, options } = readCase(path);
    // Beside the defaults, the 18 pairs of a target and a layout take turns.
    const turn = { target: TARGETS[index % 6], layout: layouts[Math.floor(index / 6) % 3] };
    for (const { target, layout } of [{}, turn]) {
      const flags = target ? ["--target", target, ...LAYOUT_FLAGS[layout]] : [];
      const ours = withoutSearchPath(runPackage("compile", source, { ...options, target, layout }));
      const native = withoutSearchPath(runNative(path, options, flags));
      if (!isDeepStrictEqual(ours, native)) {
        differences.push({ path, flags, ours, native });
      }
    }
  });
  assert.deepEqual(differences, []);
  t.diagnostic(`${paths.length} files`);
});

test("formatting, minifying and lint agree with the native commands", () => {
  for (const path of listPrograms("examples", "tests/tools/format", "tests/tools/lint")) {
    const { source, options } = readCase(path);
    const jobs = { format: "--format", lint: "--lint", ...(path.endsWith(".llua") && { minify: "--minify" }) };
    for (const [method, flag] of Object.entries(jobs)) {
      assert.deepEqual(runPackage(method, source, options), runNative(path, options, [flag], false), `${path} ${flag}`);
    }
  }
});

test("every test program prints what it should", (t) => {
  const programs = join(copies, "tests/language/programs");
  let count = 0;
  for (const path of listPrograms("tests/language/programs", "tests/language/macros/programs", "examples")) {
    const stem = path.replace(/\.\w+$/, "");
    const { source, targets, options } = readCase(path);
    if (existsSync(`${stem}.out`) && targets.includes("5.4")) {
      let output = "";
      const { error, report, ok } = moonlatte.run(source, {
        ...options,
        readFile: readerIn(stem, programs),
        onOutput: (text, stream) => (output += stream === "stdout" ? text : ""),
      });
      assert.ok(ok, `${path}: ${error ?? report}`);
      assert.equal(output, readFileSync(`${stem}.out`, "utf8"), path);
      count++;
    }
  }
  assert.ok(count > 150);
  t.diagnostic(`${count} programs`);
});

test("diagnostics have places, and fixes that apply to the string", () => {
  const source = 'print "😀é"\nwhiel true\n  print 1';
  const { ok, diagnostics } = moonlatte.compile(source);
  const [{ severity, line, column, endColumn, fix }] = diagnostics;
  assert.deepEqual([ok, severity, line, column, endColumn], [false, "error", 2, 1, 6]);
  const [{ from, to, text }] = fix.edits;
  assert.equal(source.slice(0, from) + text + source.slice(to), source.replace("whiel", "while"));
});

test("each option has its effect", () => {
  const code = (source, options) => moonlatte.compile(source, options).code;
  assert.equal(
    code("-- a\nif x\n  f!", { keepComments: true, indentWithSpaces: true, noImplicitReturn: true }),
    "-- a\nif x then\n  f()\nend\n",
  );
  assert.deepEqual(JSON.parse(moonlatte.compile("f!", { sourceMap: true, fileName: "a.yue" }).sourceMap).sources, [
    "a.yue",
  ]);
  assert.match(moonlatte.compile("$ -> 1", { macros: false }).report, /macros are turned off/);
  assert.match(moonlatte.run("$ -> print 1", { macros: false }).report, /macros are turned off/);
  const readFile = (path) => (path === "lib/m.yue" ? 'export macro m = -> "5"' : undefined);
  assert.match(code('import "m" as {$}\nf $m', { fileName: "lib/a.yue", readFile }), /f\(5\)/);
  assert.deepEqual(
    ["on", "off", "error"].map((warnings) => moonlatte.compile("retrun 1", { warnings }).diagnostics[0]?.severity),
    ["warning", undefined, "error"],
  );
  const unknown = (options) => moonlatte.lint("describe a", options).diagnostics.length;
  assert.deepEqual(
    [{}, { globals: ["a"] }, { environments: ["busted"] }, { disabledRules: ["unknown-global"] }].map(unknown),
    [2, 1, 1, 0],
  );
  assert.equal(
    moonlatte
      .format("if x\n  f {1111, 2222, 3333, 4444}", { indent: 0, width: 20 })
      .code.split("\n\t\t")[1]
      .slice(0, 4),
    "1111",
  );
});

test("a wrong option throws, and names itself", () => {
  for (const option of ["dialect", "target", "layout", "compat", "warnings", "memoryLimit", "outputLimit"]) {
    assert.throws(() => moonlatte.compile("", { [option]: "x" }), { name: "TypeError", message: RegExp(option) });
  }
  for (const call of Object.values(moonlatte)) {
    assert.throws(() => call("", { taget: "5.1" }), /there is no option 'taget'/);
    assert.throws(() => call("", "5.1"), /must be an object/);
    assert.deepEqual(call("", { target: "5.1", width: 80 }).diagnostics, []);
  }
  assert.throws(() => moonlatte.format("", { indent: -1 }), /indent/);
  assert.throws(() => moonlatte.compile(undefined), /source/);
  assert.throws(() => moonlatte.lint("", { environments: ["love", "x"] }), /environments/);
  assert.throws(() => moonlatte.lint("", { disabledRules: ["unknown"] }), /disabledRules/);
});

test("a program cannot reach the machine, pass its limits, or spoil the next", () => {
  const run = (source, options) => moonlatte.run(source, options);
  const path = join(project, "package.json");
  assert.match(run(`print io.open "${path}"`).output, /^nil.*No such file/);
  const files = `
    put = (mode, text) -> with io.open "${path}", mode
      \\write text
      \\close!
    put "w", "gone"
    put "w", "abc"
    put "a", "d"
    put "r+", "A"
    assert os.rename "${path}", "moved"
    print io.open("moved")\\read("a"), (io.open "${path}"), os.remove("moved"), (io.open "moved")`;
  assert.equal(run(files.replaceAll("\n    ", "\n")).output, "Abcd\tnil\ttrue\tnil\n");
  assert.equal(JSON.parse(readFileSync(path)).type, "module");
  assert.match(run('f = io.tmpfile!\nwhile true do assert f\\write "x"\\rep 1e5').error, /No space left/);
  assert.match(run('print os.execute "true"').output, /^nil/);
  assert.equal(run("print io.read!").output, "nil\n");
  assert.equal(run('f = io.open "a"\nf\\seek "end", -2\nprint f\\read "a"', { readFile: () => "abc" }).output, "bc\n");
  assert.equal(run("start = os.clock!\nfor _ = 1, 1e7 do nil\nprint os.clock! > start").output, "true\n");
  assert.equal(run("os.exit 3").status, 3);
  assert.match(moonlatte.compile("$ -> os.exit!").report, /os\.exit cannot be used/);
  assert.match(run('print "x"\\rep 3e6', { memoryLimit: 2 << 20 }).error, /too much memory: Lua's limit is 2 MiB/);
  assert.match(run('print "x"\\rep 15e8', { memoryLimit: Infinity }).error, /together have at most 1024 MiB/);
  const flood = run('while true do print "x"', { outputLimit: 5 });
  assert.deepEqual([flood.ok, flood.output, flood.error], [false, "x\nx\nx", "too much output: the limit is 5 bytes"]);
  assert.throws(() => run("print 1", { onOutput: () => assert.fail("mine") }), /mine/);
  run("global x = 1");
  assert.equal(run("print x").output, "nil\n");
});

test("the README's example runs in Node and, once bundled, in a browser", async () => {
  const readme = readFileSync(join(project, "node_modules/moonlatte/README.md"), "utf8");
  writeFileSync(join(project, "example.js"), /```js\n([^]*?)```/.exec(readme)[1]);
  const printed = inProject(process.execPath, "example.js");
  assert.match(printed, /for n = 1, 3 do/);
  const script = 'require("moonlatte").load().then(({ run }) => console.log(run("io.write 1 + 1").output))';
  const asOldNode = process.features.require_module ? ["--no-experimental-require-module"] : [];
  assert.equal(inProject(process.execPath, ...asOldNode, "-e", script), "2\n");

  const entryPoints = [join(project, "example.js")];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: "esm", write: false });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    const [message] = await Promise.all([
      page.waitForEvent("console"),
      page.addScriptTag({ type: "module", content: outputFiles[0].text }),
    ]);
    assert.equal(`${message.text()}\n`, printed);
  } finally {
    await browser.close();
  }
});

test("the types accept right use and refuse wrong, in both kinds of module", () => {
  const names = ["typed.mts", "typed.cts"];
  const program = `import { load, type Diagnostic } from "moonlatte";
    export const found: Promise<string | Diagnostic[]> = load().then(({ compile }) => {
      // @ts-expect-error: there is no such target
      compile("", { target: "6" });
      const result = compile("", { target: "jit" });
      // @ts-expect-error: a failure has no code
      result.code;
      return result.ok ? result.code : result.diagnostics;
    });`;
  names.forEach((name) => writeFileSync(join(project, name), program));
  const options = ["--noEmit", "--strict", "--module", "node16", "--target", "es2022", "--lib", "es2022"];
  assert.equal(inProject(join(top, "node_modules/.bin/tsc"), ...options, ...names), "");
});
