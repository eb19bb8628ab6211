// Share links, and the work that the browser keeps.
import assert from "node:assert/strict";
import { eventually } from "../browser/launch.mjs";
import { linkTo, pageTest, site, Visitor } from "./site.mjs";

// Links and drafts that users hold. Never change these; a new version of a format adds its own.
const LINK_OF_VERSION_1 =
  "#v=1&dialect=lattelua&target=5.1&layout=minified&code=eJzLTFMoKSpNVajmUlAoKMrMK1FQSk5MO7xS4dGMqUpctVwAuDQLfA";
const DRAFT_OF_VERSION_1 =
  '{"version":1,"title":"Old","mayRunMacros":true,"source":"print 1","dialect":"moonscript","target":"jit","layout":"aligned"}';

const MACRO = 'macro m = -> "#{6 * 7}"\nprint $m';

function settings(page) {
  return Promise.all(["#dialect", "#target", "#layout"].map((menu) => page.inputValue(menu)));
}

pageTest("what version 1 stored still opens", async (user, page) => {
  await page.evaluate((draft) => localStorage.setItem("moonlatte.draft.a", draft), DRAFT_OF_VERSION_1);
  await user.open(LINK_OF_VERSION_1);
  await user.expectCode("source", 'if true {\n  print "café ☕"\n}\n');
  assert.deepEqual(await settings(page), ["lattelua", "5.1", "minified"]);
  await user.choose("Program", "Old");
  await user.expectCode("source", "print 1");
  assert.deepEqual(await settings(page), ["moonscript", "jit", "aligned"]);
});

pageTest("a link carries the program and its settings", async (user, page) => {
  await user.write('print "😀 & <é> #"');
  await user.choose("Target", "jit");
  await user.click("Share");
  await user.expect("#link-state", /link/);
  const link = new URL(await page.inputValue("#link"));
  assert.equal(link.origin + link.pathname + link.search, site.url);
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await user.open(link.hash);
  await user.expectCode("source", 'print "😀 & <é> #"');
  assert.deepEqual(await settings(page), ["yuescript", "jit", "readable"]);
});

pageTest("a link runs nothing until the user asks, even after an edit and a reload", async (user, page) => {
  await page.goto("about:blank");
  await user.open(linkTo(MACRO));
  const expectNothingRan = async () => {
    await user.settle();
    await user.expect("#lua-notice button", "Run the macros");
    assert.equal((await user.code("lua")) + (await page.textContent("#output")), "");
    await eventually(() => assert.equal(page.workers().length, 1, "only the analysis has a worker"));
  };
  await expectNothingRan();
  await user.write(`${MACRO},1`);
  await user.click("Format");
  await user.expectCode("source", /\$m, 1/);
  await expectNothingRan();
  await user.reload();
  await expectNothingRan();
  await user.write(MACRO);
  await user.click("Run the macros");
  await user.expectCode("lua", /print\(42\)/);

  // Trust in one program does not pass to the next.
  await user.open(linkTo('$ -> print "early"'));
  await user.expect("#lua-notice button", "Run the macros");
  assert.equal(await user.run(), "early\n");
});

pageTest("work survives a reload, an example, a link, and a second tab", async (user, page) => {
  await user.write("print 'mine'");
  await user.choose("Target", "5.2");
  await user.reload();
  await user.expectCode("source", "print 'mine'");
  assert.equal(await page.inputValue("#target"), "5.2");

  await user.choose("Program", "maze.yue");
  await user.write("print 'maze'");
  await user.open(linkTo("print 'theirs'"));
  await user.expectCode("source", "print 'theirs'");
  await user.write("print 'theirs, edited'");
  await user.reload();
  await user.expectCode("source", "print 'theirs, edited'");

  // What one tab stores takes a moment to reach another.
  const isStored = (text) => Object.values(localStorage).some((draft) => draft.includes(text));
  const other = new Visitor(await page.context().newPage());
  await other.open();
  await other.page.waitForFunction(isStored, "theirs, edited");
  await other.choose("Program", "My shared program");
  await other.write("print 'other tab'");
  await page.bringToFront();
  await page.waitForFunction(isStored, "other tab");
  await user.write("print 'first tab'");

  const sources = [];
  for (const title of await user.texts('optgroup[label^="Saved"] option')) {
    await user.choose("Program", title);
    sources.push(await user.code("source"));
  }
  assert.deepEqual(sources, ["print 'first tab'", "print 'other tab'", "print 'maze'", "print 'mine'"]);

  await user.click("Delete");
  await user.expectCode("source", "print 'first tab'");
  await user.click("Undo");
  await user.reload();
  await user.expectCode("source", "print 'mine'");
});

pageTest("a bad link gets a message, and changes nothing", async (user, page) => {
  await user.write("print 'mine'");
  const good = linkTo("print 'a program that is long enough to damage'");
  const links = [
    [good.slice(0, -3), /damaged/],
    [good.replace(/.(?=.{12}$)/, (letter) => (letter === "A" ? "B" : "A")), /damaged/],
    [`${good}%`, /damaged/],
    [good.replace("yuescript", "constructor"), /damaged/],
    [`${good}&compat=0.1`, /damaged/],
    [linkTo(Buffer.from([0xff])), /damaged/],
    ["#something", /damaged/],
    [good.replace("v=1", "v=2"), /newer version/],
    [linkTo(Buffer.alloc(50 << 20, "a")), /too large/],
  ];
  for (const [link, message] of links) {
    await user.open(link);
    await user.expect("#notice span", message);
    await user.expectCode("source", "print 'mine'");
    await user.click("Dismiss");
  }
  await page.press("#source .cm-content", "Control+z");
  await user.expectCode("source", /^class Greeter/);
  await user.write("print 'mine'");
  await page.goto("about:blank");
  await user.open(good.slice(0, -3));
  await user.expect("#notice span", /damaged/);
  await user.expectCode("source", "print 'mine'");
});

pageTest("damaged or full storage leaves the page working", async (user, page) => {
  await page.evaluate(() => {
    sessionStorage.setItem("moonlatte.place", "{");
    localStorage.setItem("moonlatte.draft.a", "null");
    localStorage.setItem("moonlatte.draft.b", '{"version":1,"source":5}');
  });
  await user.reload();
  await user.expectCode("source", /^class Greeter/);
  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size > 0; count++) {
      try {
        localStorage.setItem(String(count), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await user.write("print 1");
  await user.expect("#notice", /does not let the playground save/);
  assert.equal(await user.run(), "1\n");
});

pageTest("where storage is forbidden, a link replaces unsaved work only if the user agrees", async (user, page) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(globalThis, name, {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      });
    }
  });
  await user.reload();
  await user.write("print 'mine'");
  await user.expect("#notice", /does not let the playground save/);
  const follow = async (answer) => {
    const answered = page.waitForEvent("dialog").then((dialog) => dialog[answer]());
    await page.evaluate((link) => void (globalThis.location.hash = link), linkTo("print 'theirs'"));
    await answered;
  };
  await follow("dismiss");
  await page.waitForURL(site.url);
  assert.equal(await user.code("source"), "print 'mine'");
  await user.expect("#notice", /does not let the playground save/);
  await follow("accept");
  await user.expectCode("source", "print 'theirs'");
});
