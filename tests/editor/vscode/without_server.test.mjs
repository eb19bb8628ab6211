// The extension on a machine that has only the original `yue`: all that needs no server, and the help to get one.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { sharedCases } from "./cases.mjs";
import { Workbench } from "./workbench.mjs";

const code = new Workbench();
const notifications = ".notification-list-item-message";

before(async () => {
  await code.start({});
  writeFileSync(join(code.commands, "yue"), '#!/bin/sh\necho "Usage: yue [options] files"\n', { mode: 0o755 });
});
after(() => code.stop());

test(
  "the original yue is named, with a way to get the server",
  code.step(async () => {
    await code.open("main.yue");
    await code.shows(notifications, /commands\/yue has no language server/);
    await code.page.getByRole("button", { name: "How to Install" }).click();
    await code.page
      .frameLocator("iframe.webview")
      .frameLocator("#active-frame")
      .getByText("Getting the server")
      .waitFor();
  }),
);

// Typing in a browser is slow, so each case runs in one of its dialects, which take turns.
const typingCases = sharedCases("typing.txt");
const bodies = [...new Set(typingCases.map(({ body }) => body))];
for (const [index, body] of bodies.entries()) {
  const variants = typingCases.filter((variant) => variant.body === body);
  const { name, suffix } = variants[index % variants.length];
  test(
    `typing ${name}`,
    code.step(async () => {
      const file = `typed${index}.${suffix}`;
      await code.open(file, "");
      const lines = body.split("\n");
      for (const [number, line] of lines.entries()) {
        const [, backspaces, word, rest] = /^ *(⌫*)(\S* ?)(.*)/.exec(line);
        await code.press(...(number > 0 ? ["Enter"] : []));
        // The extension moves a clause a moment after its word is typed, and a Backspace must wait for that.
        const typed = lines
          .slice(0, number)
          .map((done) => `${done.replaceAll("⌫", "")}\n`)
          .join("");
        await code.hasText(file, new RegExp(`^${typed.replace(/[^\w\s]/g, "\\$&")} *$`));
        await code.press(...[...backspaces].map(() => "Backspace"));
        await code.page.keyboard.type(word);
        if (word.endsWith(" ")) {
          await code.hasText(file, typed + line.replaceAll("⌫", "").slice(0, -rest.length));
        }
        await code.page.keyboard.insertText(rest);
      }
      await code.hasText(file, body.replaceAll("⌫", ""));
    }),
  );
}

test(
  "a clause is lined up even if typing does not pause",
  code.step(async () => {
    await code.open("fast.yue", "if a\n  b\n  elseif");
    await code.press("Control+End");
    await code.page.keyboard.type(" c then d\nlater!");
    await code.hasText("fast.yue", "if a\n  b\nelseif c then d\nlater!");
  }),
);

test(
  "comments are toggled, and moved lines keep their depth",
  code.step(async () => {
    await code.open("lines.yue", "if a\n  b\nc\nd");
    await code.goTo(4, 1);
    await code.press("Control+/", "ArrowUp", "Alt+ArrowUp");
    await code.hasText("lines.yue", "if a\nc\n  b\n-- d");
  }),
);

test(
  "the project file has its schema",
  code.step(async () => {
    await code.open("lib/moonlatte.json", '{ "target": "5.0" }');
    await code.mark("moonlatte.json", "warning").waitFor();
    await code.press("F8");
    await code.shows(".marker-widget", /Valid values: "5.1"/);
    rmSync(join(code.project, "lib/moonlatte.json"));
  }),
);

test(
  "with no command at all, it says that",
  code.step(async () => {
    rmSync(join(code.commands, "yue"));
    await code.run("Moonlatte: Restart Language Server");
    await code.shows(notifications, /there is no yue, llua or moonc on the PATH/);
  }),
);

test(
  "a wrong path in the settings is named, and a right one starts the server",
  code.step(async () => {
    await code.open("broken.llua", "x = )");
    code.configure({ "moonlatte.serverPath": "~/missing/yue" });
    await code.shows(notifications, /serverPath names .*home\/missing\/yue, which was not found/);
    code.configure({ "moonlatte.serverPath": join(process.env.BIN, "llua") });
    await code.mark("broken.llua", "error").waitFor();
  }),
);
