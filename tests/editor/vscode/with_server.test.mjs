// The server's features and the extension's views, as a user of VS Code reaches them.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { eventually, findCommand } from "../../browser/launch.mjs";
import { Workbench } from "./workbench.mjs";

const code = new Workbench();
const notifications = ".notification-list-item-message";
const problems = (file) => code.mark(file, "error", "warning", "unnecessary");

before(async () => {
  await code.start({});
  symlinkSync(join(process.env.BIN, "yue"), join(code.commands, "yue"));
});
after(() => code.stop());

test(
  "errors come and go while typing, in each dialect",
  code.step(async () => {
    for (const file of ["main.yue", "report.llua", "shapes.moon"]) {
      await code.open(file === "main.yue" ? file : `lib/${file}`);
      await code.page.keyboard.insertText('print "é𝄞", )\n');
      await problems(file).waitFor();
      // The first error to arrive may be about a part of the line.
      await eventually(async () => {
        await code.press("Escape", "F8");
        assert.match(await code.page.locator(".marker-widget").textContent({ timeout: 5000 }), /'\)'/);
      });
      await code.press("Escape", "Delete", "1");
      await code.hasText(file, /^print "é𝄞", 1\n/);
      await problems(file).waitFor({ state: "detached" });
    }
  }),
);

test(
  "a quick fix mends a lint warning",
  code.step(async () => {
    await code.open("fix.yue", "prnit 1");
    await problems("fix.yue").waitFor();
    await code.press("Control+.");
    await code.shows(".action-widget .focused", /'print'/);
    await code.press("Enter");
    await code.hasText("fix.yue", "print 1");
  }),
);

test(
  "hover, definition and references, across dialects",
  code.step(async () => {
    await code.open("main.yue");
    await code.goTo(14, 8);
    await code.press("Control+k", "Control+i");
    await code.shows(".monaco-hover", /Says how large a thing is/);
    await code.press("Escape", "F12");
    await code.hasFocus("report.llua");
    await code.shows(".statusbar", /Ln 2, Col 1/);
    await code.press("Shift+F12");
    await code.shows(".reference-file", /main\.yue/);
  }),
);

test(
  "rename keeps a shorthand's key, and refuses a keyword",
  code.step(async () => {
    await code.open("rename.yue", "size = 1\nprint :size");
    for (const name of ["width", "while"]) {
      await code.press("F2");
      await code.page.locator("input.rename-input").fill(name);
      await code.press("Enter");
      await code.hasText("rename.yue", "width = 1\nprint size: width");
    }
    await code.shows(`${notifications}, .monaco-editor-overlaymessage`, /keyword/);
  }),
);

test(
  "completion and signature help in unfinished code",
  code.step(async () => {
    await code.open("typing.yue", "");
    await code.page.keyboard.type("print string.");
    await code.shows(".suggest-widget", /byte/);
    await code.page.keyboard.type("rep");
    await code.press("Tab", "(");
    await code.shows(".parameter-hints-widget", /rep/);
    await code.hasText("typing.yue", "print string.rep(");
  }),
);

test(
  "Enter after a whole word ends the line, though the word is being suggested",
  code.step(async () => {
    await code.open("enter.yue", "t = size: 1\nprint t");
    await code.press("Control+End", ".");
    await code.shows(".suggest-widget .focused", /^size/);
    await code.page.keyboard.type("size");
    await code.editor("enter.yue").locator(".suggest-widget .focused .highlight", { hasText: "size" }).waitFor();
    await code.press("Enter");
    await code.hasText("enter.yue", "t = size: 1\nprint t.size\n");
  }),
);

test(
  "symbols, folding, selection and formatting",
  code.step(async () => {
    await code.open("main.yue");
    await code.pick("#area", "shapes.moon");
    await code.shows(".tab.active", /shapes\.moon/);
    await code.open("main.yue");
    await code.pick("@total", "total_area");
    await code.press("Control+Shift+[");
    await code.hasText("main.yue", /\(boxes\) ->\n\nrooms/);

    await code.open("loose.llua", "f=(a)->{\nprint(a*2+1)\n}\nf 1");
    await code.run("Format Document");
    await code.hasText("loose.llua", "f = (a) -> {\n  print(a * 2 + 1)\n}\nf 1\n");
    await code.goTo(2, 9);
    // By its key, since the way to the list of commands starts with Escape, which drops a selection.
    for (const length of [1, 5]) {
      await code.press("Shift+Alt+ArrowRight");
      await code.shows(".statusbar", new RegExp(`\\(${length} selected\\)`));
    }
  }),
);

test(
  "semantic tokens tell a parameter",
  code.step(async () => {
    await code.open("main.yue");
    await code.goTo(9, 16);
    await code.run("Developer: Inspect Editor Tokens and Scopes");
    await code.shows(".token-inspect-widget", /semantic token typeparameter/);
  }),
);

test(
  "the Lua follows edits and errors",
  code.step(async () => {
    await code.open("live.yue", 'name = "moon"\nprint "hi #{name}"\n');
    await code.page.getByRole("button", { name: "Show Lua to the Side" }).click();
    await code.hasText("live.yue.lua", /local name = "moon"/);
    await code.editor("live.yue").click();
    await code.press("Control+End");
    await code.page.keyboard.insertText("x = )\nprint 12345");
    await code.hasText("live.yue.lua", /print\(12345\)/);
    const afterText = (all) =>
      all.map((span) => span.ownerDocument.defaultView.getComputedStyle(span, "::after").content).join();
    await eventually(async () =>
      assert.match(await code.editor("live.yue.lua").locator(".view-line span").evaluateAll(afterText), /'\)'/),
    );
  }),
);

test(
  "the Lua scrolls to the cursor's line",
  code.step(async () => {
    await code.open("main.yue");
    await code.run("Moonlatte: Show Lua to the Side");
    await code.hasText("main.yue.lua", /require/);
    await code.goTo(10, 5);
    await code.hasText("main.yue.lua", /box:area\(\)/);
  }),
);

test(
  "a change to the project file reaches an open file",
  code.step(async () => {
    await code.open("globals.yue", "love.run!");
    await problems("globals.yue").waitFor();
    writeFileSync(join(code.project, "moonlatte.json"), '{ "version": 1, "globals": ["love"] }');
    await problems("globals.yue").waitFor({ state: "detached" });
  }),
);

test(
  "types come and go with the settings",
  code.step(async () => {
    await code.open("typed.yue", 'count = tonumber "1"\nprint count');
    const settings = { "moonlatte.luaLanguageServerPath": findCommand("lua-language-server") };
    code.configure(settings);
    await code.hasText("typed.yue", /^count: number/);
    code.configure({ ...settings, "moonlatte.types": false });
    await code.hasText("typed.yue", /^count = /);
  }),
);

test(
  "an untrusted folder cannot choose the server",
  code.step(async () => {
    mkdirSync(join(code.project, ".vscode"));
    writeFileSync(join(code.project, "planted"), `#!/bin/sh\n: >"${code.project}/planted-ran"\n`, { mode: 0o755 });
    // The line numbers show when VS Code has read the settings.
    const settings = { "moonlatte.serverPath": "./planted", "editor.lineNumbers": "off" };
    await code.open("planted.yue", "x = 1");
    writeFileSync(join(code.project, ".vscode/settings.json"), JSON.stringify(settings));
    await code.editor("planted.yue").locator(".line-numbers", { hasText: "1" }).waitFor({ state: "detached" });
    await code.run("Moonlatte: Restart Language Server");
    await code.page.keyboard.insertText(")");
    await code.mark("planted.yue", "error").waitFor();
    assert.equal(existsSync(join(code.project, "planted-ran")), false);
    rmSync(join(code.project, ".vscode"), { recursive: true });
  }),
);

test(
  "macros run only once the folder is trusted",
  code.step(async () => {
    await code.open("macros.yue");
    await code.goTo(7, 9);
    await code.run("Moonlatte: Expand Macro");
    await code.shows(notifications, /trust/);
    assert.equal(existsSync(join(code.project, "macro-ran")), false);

    await code.run("Workspaces: Manage Workspace Trust");
    await code.page
      .getByRole("button", { name: /^Trust( |$)/ })
      .first()
      .click();
    await code.page.locator(".statusbar").getByText("Restricted Mode").waitFor({ state: "detached" });
    await code.open("macros.yue");
    await code.goTo(7, 9);
    await code.run("Moonlatte: Expand Macro");
    await code.hasText("expansion.yue", /21 \* 2/);
    assert.equal(existsSync(join(code.project, "macro-ran")), true);
  }),
);
