// Running programs and macros in the page, also those that misbehave.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pageTest, top } from "./site.mjs";

pageTest("every example runs, and prints what it should", async (user) => {
  const names = readdirSync(join(top, "examples")).filter((name) => /\.(yue|llua|moon)$/.test(name));
  assert.deepEqual(await user.texts('optgroup[label="Examples"] option'), names);
  for (const name of names) {
    await user.choose("Program", name);
    await user.expect("#problem-count", "None");
    assert.equal(await user.run(), readFileSync(join(top, "examples", name.replace(/\.\w+$/, ".out")), "utf8"));
  }
});

pageTest("output and errors are text, and errors lead to their source lines", async (user, page) => {
  await user.choose("Layout", "minified");
  await user.write('print "<img src=x>&amp;é"\nf = ->\n\n  error "<b>bold</b>"\nf!');
  assert.match(await user.run(), /^<img src=x>&amp;é\nmain\.yue:4: <b>bold<\/b>\n[^]*main\.yue:5/);
  assert.equal(await page.locator("#output img, #output b").count(), 0);
  await page.locator("#output .link").first().click();
  await user.expect("#source .cm-lineNumbers .cm-activeLineGutter", "4");

  await user.write("print 1\nx = (");
  assert.match(await user.run(), /^main\.yue:2:5: error/);
  await user.write("os.exit 3");
  await user.run();
  await user.expect("#run-state", "Exited with status 3");
});

pageTest("an endless loop can be stopped, and else ends by itself", async (user, page) => {
  await user.write('io.write "begun"\nwhile true do pcall -> 1');
  await user.click("Run");
  await user.expect("#output", "begun");
  await user.click("Stop");
  await user.expect("#output", "begunThe program was stopped.");

  await user.write("print n for n = 1, 9000\nwhile true do pcall -> 1");
  await user.click("Run");
  await user.expect("#output", /\n9000\n$/);
  await user.write("print 41 + 1");
  await user.expectCode("lua", /41 \+ 1/);
  assert.equal(await page.textContent("#run-state"), "Running…");
  await user.pass(10);
  await user.expect("#output", /\n9000\nThe program was stopped after 10 seconds/);
  assert.equal(await user.run(), "42\n");
});

pageTest("floods of output, of memory and of calls end with a message", async (user) => {
  await user.write("while true do print!");
  assert.equal(await user.run(), `${"\n".repeat(10_000)}too much output: the limit is 10,000 lines`);
  await user.write('while true do pcall io.write, "no line ends"');
  assert.match((await user.run()).slice(-100), /too much output: the limit is 256 KiB$/);
  await user.write('t = {}\nwhile true do t[] = "x"\\rep 1e6');
  assert.equal(await user.run(), "too much memory: Lua's limit is 128 MiB");
  await user.write("f = -> 1 + f!\nf!");
  assert.match(await user.run(), /^main\.yue:1: stack overflow/);
  await user.write('f = -> string.gsub "a", "a", f\nf!');
  assert.match(await user.run(), /stack (has )?overflow/);
  await user.write('error "x"\\rep 1e7');
  assert.ok((await user.run()).length < 11_000);
});

pageTest("long output is laid out in pieces, and is copied as it was written", async (user, page) => {
  await user.write('print "short" for _ = 1, 1500\nio.write "😀א" for _ = 1, 6000');
  const written = "short\n".repeat(1500) + "😀א".repeat(6000);
  assert.equal(await user.run(), written);
  const blocks = await user.texts("#output .block");
  assert.ok(blocks.every((text) => text.length < 10_000 && text.isWellFormed()));
  await page.locator("#output").selectText();
  assert.equal(await page.evaluate("getSelection().toString()"), written);
});

pageTest("a macro that misbehaves costs only the Lua", async (user, page) => {
  await user.paste("macro m = ->\n  while true do pcall -> 1\nprint $m, 12");
  await user.expect("#source .code-number", "1|12");
  await user.pass(5);
  await user.expect("#lua-notice", /A macro was stopped after 5 seconds/);
  await user.click("Try again");
  await page.locator("#lua-notice").getByText("Stop", { exact: true }).click();
  await user.expect("#lua-notice", /A macro was stopped\./);

  await user.write('macro m = ->\n  while true do print "x"\\rep 1000\nprint $m');
  await user.expect("#problem-list", /too much output/);
  await user.write('macro m = -> "x"\\rep 1e9\nprint $m');
  await user.expect("#problem-list", /2:7.*not enough memory/);
  await user.write('macro m = -> "#{6 * 7}"\nprint $m');
  await user.expectCode("lua", "return print(42)\n");
});
