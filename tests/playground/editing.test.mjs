// The page as an editor: compiling, pointing, problems, and the help that comes from the analysis.
import assert from "node:assert/strict";
import { pageTest } from "./site.mjs";

pageTest("compiles at every key, for the chosen dialect, target and layout", async (user, page) => {
  await user.write("x = 7 // ");
  await user.expect("#lua-state", "Out of date");
  await page.keyboard.type("n");
  await user.expectCode("lua", "local x = 7 // n\n");
  await user.choose("Target", "5.1");
  await user.expectCode("lua", /_floor_divide\(7, n\)/);
  await user.write("\n\nlonger = f!\nprint longer");
  await user.choose("Layout", "aligned");
  await user.expectCode("lua", /^\n\nlocal longer/);
  await user.choose("Layout", "minified");
  await user.expectCode("lua", /^local a=f\(\)/);
  await user.write("print $LINE");
  await user.expectCode("lua", /print\(1\)/);
  await user.write("if a { b! }");
  await user.choose("Dialect", "lattelua");
  await user.expectCode("lua", /^if a then return b\(\) ?end/);
  await user.choose("Dialect", "moonscript");
  await user.expect("#problem-count", /1 error/);
});

pageTest("pointing at either side lights up the other", async (user, page) => {
  await user.write('print "😀é", 11\nprint 22 + 33');
  await page.locator("#source .code-number", { hasText: "11" }).hover();
  await user.expect("#lua .pointed", /^11/);
  await user.expect("#lua .pointed-line", 'print("😀é", 11)');
  await page.locator("#lua .code-number", { hasText: "33" }).hover();
  await user.expect("#source .pointed", "33");
  await page.keyboard.press("Control+Home");
  await user.expect("#lua .pointed", "print(");
  // When the pointer leaves, the cursor's piece lights up again.
  await page.locator("#source .code-number", { hasText: "33" }).hover();
  await user.expect("#lua .pointed", /^33/);
  await page.hover("h1");
  await user.expect("#lua .pointed", "print(");

  await user.write("f = (word) -> word -- a note");
  await page.locator("#source .code-parameter").last().hover();
  await user.expect("#source .pointed", "word");

  // Lua that is far out of sight is brought into view.
  await user.write(`${"class\n".repeat(15)}print 44`);
  await page.locator("#source .code-number").hover();
  await user.expect("#lua .pointed", /^44/);
  // So is that of what is typed.
  await page.hover("h1");
  await page.keyboard.press("Control+Home");
  await user.write(`${"class\n".repeat(16)}print 55`);
  await user.expect("#lua .pointed", /^55/);
});

pageTest("errors and lint appear in place, with hints and fixes", async (user, page) => {
  await user.write('print "😀", nowhere');
  await user.expect(".cm-lintRange-warning", "nowhere");
  await user.expect("#problem-list li", /1:12unknown global 'nowhere'/);

  await user.write('print "😀é"\nwhiel true\n  print 1');
  await user.expect(".cm-lintRange-error", "whiel");
  await page.hover(".cm-lintRange-error");
  await user.expect(".cm-tooltip-lint", /Hint: .*'while'/);
  await page.click("#problem-list .fix");
  await user.expectCode("source", 'print "😀é"\nwhile true\n  print 1');
  await user.expect("#problem-count", "None");

  await user.write(Array.from({ length: 250 }, (_, index) => `print unknown${index}`).join("\n"));
  await user.expect("#problem-count", "200 warnings or more");
});

pageTest("colours come from the analysis, also on broken text", async (user) => {
  await user.write('close f = io.open "é#{1}" -- 😀\nclose t.if, @x, nil\nclass Dog\nmacro m = -> "2"');
  await user.expect("#source .code-keyword", "close|class|macro");
  await user.expect("#source .code-string", '"|é|"|"2"');
  await user.expect("#source .code-number", "1");
  await user.expect("#source .code-comment", "-- 😀");
  await user.expect("#source .code-self", "@");
  await user.expect("#source .code-constant", "nil");
  await user.expect("#source .code-class", "Dog");

  await user.write('f = (a) -> g(a, "open\nif not a then 5 -- end');
  await user.expect("#source .code-keyword", "if|not|then");
  await user.expect("#source .code-parameter", "a|a");
  await user.expect("#source .code-comment", "-- end");

  await user.write("try { case } catch e { }");
  await user.choose("Dialect", "lattelua");
  await user.expect("#source .code-keyword", "try|case|catch");
  await user.choose("Dialect", "moonscript");
  await user.expect("#source .code-keyword", "");
});

pageTest("completes, describes and renames", async (user, page) => {
  await user.write('-- A pet 😀\ndog = {name: "é", bark: ->}\nprint dog');
  await page.keyboard.type(".");
  await user.expect(".cm-completionLabel", "bark|name");
  await page.locator(".cm-completionLabel", { hasText: "name" }).click();
  await user.expectCode("source", /print dog\.name$/);
  await user.settle();
  await page.locator("#source .code-variable").last().hover();
  await user.expect(".hover p", "A pet 😀");

  await user.write('a = "😀"\nb = (a) -> a\nprint {:a}, b');
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("F2");
  await page.getByLabel("New name").fill("b");
  await page.keyboard.press("Enter");
  await user.expect("#rename-refusal", /^Cannot rename: /);
  await page.getByLabel("New name").fill("face");
  await page.keyboard.press("Enter");
  await user.expectCode("source", 'face = "😀"\nb = (a) -> a\nprint {a: face}, b');
  await page.keyboard.press("Control+z");
  await user.expectCode("source", /^a = [^]*\{:a\}/);
});

pageTest("formats and minifies, and leaves broken source alone", async (user, page) => {
  await user.write("if  x\n      print 1+2");
  await user.click("Format");
  await user.expectCode("source", "if x\n  print 1 + 2\n");
  assert.equal(await page.isVisible("#minify"), false);
  await user.write("x  = (");
  await user.click("Format");
  await user.expect("#toast", /^Cannot format: line 1/);
  assert.equal(await user.code("source"), "x  = (");

  await user.choose("Dialect", "lattelua");
  await user.write("if x {\n  print 1\n  print 2\n}");
  await user.click("Minify");
  await user.expectCode("source", /^if x ?\{print 1;print 2\}\n?$/);
  await user.click("Undo");
  await user.expectCode("source", "if x {\n  print 1\n  print 2\n}");
});

pageTest("Enter accepts a completion, but not in place of a whole word", async (user, page) => {
  await user.write("if tru");
  await page.keyboard.type("e");
  await user.expectCompletions(/^true/);
  await page.keyboard.type("\npri");
  await user.expectCompletions("print");
  await page.keyboard.type("\n x");
  await user.settle();
  await page.waitForTimeout(500); // time enough, on an idle machine, for a list that should not open
  await page.keyboard.type("\n1");
  await user.expectCode("source", "if true\n  print x\n  1");
});

pageTest("typing indents a block, and the line that ends it", async (user, page) => {
  // A space closes any list of completions before Enter.
  const expectTyped = async (start, keys, expected) => {
    await user.write(start);
    await page.keyboard.type(keys);
    await user.expectCode("source", expected);
  };
  await expectTyped("if a", "\n1\nelse \n2", "if a\n  1\nelse \n  2");
  await expectTyped("do\n\tif a", "\n1\nelseif 2", "do\n\tif a\n\t\t1\n\telseif 2");
  await expectTyped("switch a\n  when 1 then 2", "\nelse 3", "switch a\n  when 1 then 2\n  else 3");
  await expectTyped("t = {", "\n1\n}", "t = {\n  1\n}");
  await user.choose("Dialect", "lattelua");
  await expectTyped("if a ", "{\nif b {\n1", "if a {\n  if b {\n    1\n  }\n}");
});

pageTest("YueScript 0.34 is a choice, which runs, links and reloads keep", async (user, page) => {
  await user.write("x = 1\nx = if not x then 2\nprint x");
  assert.equal(await user.run(), "nil\n");
  const usual = await user.code("lua");
  await user.choose("Dialect", "YueScript 0.34");
  assert.notEqual(await user.code("lua"), usual);
  await user.reload();
  assert.equal(await user.run(), "1\n");
  await user.click("Share");
  await user.expect("#link-state", /link/);
  const { hash } = new URL(await page.inputValue("#link"));
  await user.click("Close");
  await user.choose("Dialect", "YueScript");
  await user.expectCode("lua", usual);
  await user.open(hash);
  await user.expect("#notice span", /came in a link/);
  assert.equal(await user.run(), "1\n");
});

pageTest("says so when the source is too large", async (user) => {
  await user.write("print 1234567890123456789012345678901234567890\n".repeat(7000));
  await user.expect("#lua-notice", /takes up to 300,000 characters/);
});
