// The page as a whole: its size, its isolation, and its use on a phone, in the dark and by keyboard.
/* global document, getComputedStyle */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { pageTest, PHONE, site, top } from "./site.mjs";

async function takePicture(page, name) {
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  }
}

test("all the files together are at most 700 KB gzipped", () => {
  const folder = join(top, "build/playground");
  const names = readdirSync(folder);
  assert.ok(names.includes("moonlatte.wasm"));
  const size = names.reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
  assert.ok(size <= 700_000, `they are ${size} bytes`);
});

test("the server is on loopback, and gives nothing outside its folder", async () => {
  const { hostname, port } = new URL(site.url);
  assert.equal(hostname, "127.0.0.1");
  const statusOf = (path) =>
    new Promise((resolve) => get({ hostname, port, path }, (response) => resolve(response.resume().statusCode)));
  const paths = ["/?a", "/page.js", "/../npm/index.js", "/%2e%2e/npm/index.js", "/%"];
  assert.deepEqual(await Promise.all(paths.map(statusOf)), [200, 200, 404, 404, 404]);
});

pageTest("the policy refuses another site, to the page and to its workers", async (_user, page, faults) => {
  // To a browser, the test's own server is another site under this name.
  const elsewhere = site.url.replace("127.0.0.1", "localhost");
  const attempt = (url) =>
    fetch(url, { mode: "no-cors" }).then(
      () => "fetched",
      () => "refused",
    );
  for (const place of [page, page.workers()[0]]) {
    assert.equal(await place.evaluate(attempt, site.url), "fetched");
    assert.equal(await place.evaluate(attempt, elsewhere), "refused");
  }
  assert.match(faults.splice(0).join(), /Content Security Policy/);
});

pageTest("the keyboard reaches every control, and no editor traps it", async (user, page) => {
  const focused = () => page.evaluate(() => document.activeElement.closest("[id], .divider").id || "|");
  const reached = [];
  while (reached.at(-1) !== "output" && reached.length < 30) {
    await page.keyboard.press("Tab");
    reached.push(await focused());
  }
  const controls = "programs new help share run dialect format rename source | | target layout copy-lua lua | output";
  assert.equal(reached.join(" "), controls);

  await user.write("print 1");
  await page.click("#source .cm-content");
  await page.keyboard.press("Tab");
  await user.expectCode("source", "  print 1");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  assert.notEqual(await focused(), "source");

  await user.write("print  1+1");
  await page.keyboard.press("Shift+Alt+F");
  await user.expectCode("source", "print 1 + 1\n");
  await page.keyboard.press("Control+Enter");
  await user.expect("#output", "2\n");
  await page.keyboard.press("Control+s");
  await page.waitForSelector("#share-dialog[open]");
  await page.keyboard.press("Escape");
  await page.keyboard.type("0");
  await user.expectCode("source", "print 1 + 10\n");
});

pageTest("long lines wrap, the output gets room, and the dividers move", async (user, page) => {
  const box = (selector) => page.locator(selector).boundingBox();
  const overflow = (selector) =>
    page.$eval(selector, (pane) => pane.scrollWidth - pane.clientWidth + pane.scrollHeight - pane.clientHeight);
  await user.write(`for n = 1, 12\n  print n, #"${"long ".repeat(40)}"\n`);
  await user.run();
  assert.deepEqual(
    await Promise.all(["#source .cm-scroller", "#lua .cm-scroller", "#output"].map(overflow)),
    [0, 0, 0],
  );

  await page.getByRole("separator", { name: "Width of the source" }).hover();
  await page.mouse.down();
  await page.mouse.move(400, 300);
  await page.mouse.up();
  assert.equal(Math.round((await box("#lua-pane")).x), 405);
  const { height } = await box("#output-pane");
  await page.getByRole("separator", { name: "Height of the Lua" }).press("ArrowUp");
  assert.ok((await box("#output-pane")).height > height + 20);
});

pageTest(
  "on a phone, what is tapped is still lit in the other pane",
  async (user, page) => {
    await page.locator("#source .code-string", { hasText: "latte" }).tap();
    await user.expect("#source .pointed-line", /latte/);
    await page.locator("#tabs").getByText("Lua").tap();
    await page.locator("#lua .pointed", { hasText: "latte" }).waitFor();
  },
  PHONE,
);

/** Runs in the page. Returns the colours of text that have too little contrast, by WCAG's formula. */
function findFaintColours() {
  const luminance = (name) => {
    document.body.style.color = `var(--${name})`;
    const channels = getComputedStyle(document.body).color.match(/\d+/g);
    document.body.style.color = "";
    const [red, green, blue] = channels.map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const names = "text muted accent error warning keyword string number function class field self comment".split(" ");
  const faint = names.filter((name) => Math.abs(Math.log(luminance(name) / luminance("surface"))) < Math.log(4.5));
  return { faint, isDark: luminance("surface") < 0.5 };
}

for (const colorScheme of ["light", "dark"]) {
  pageTest(
    `a laptop shows the source beside the Lua, in ${colorScheme}`,
    async (user, page) => {
      assert.deepEqual(await page.evaluate(findFaintColours), { faint: [], isDark: colorScheme === "dark" });
      const [source, lua] = await Promise.all(
        ["#source .cm-editor", "#lua .cm-editor"].map((pane) => page.locator(pane).boundingBox()),
      );
      assert.ok(source.x + source.width <= lua.x && source.y === lua.y);
      await user.click("New");
      await user.write(readFileSync(join(import.meta.dirname, "showcase.yue"), "utf8"));
      await user.run();
      await page.locator("#source .code-operator", { hasText: "??" }).hover();
      await user.expect("#source .pointed", /\?\?/);
      await takePicture(page, `laptop-${colorScheme}`);
    },
    { colorScheme },
  );

  pageTest(
    `a phone shows one pane at a time, in ${colorScheme}`,
    async (user, page) => {
      await user.choose("Program", "hello.llua");
      await user.write(`${await user.code("source")}unused = 1\n`);
      for (const pane of ["Source", "Lua", "Output"]) {
        await (pane === "Output" ? user.run() : page.locator("#tabs").getByText(pane).tap());
        const shown = await Promise.all(["#source", "#lua", "#output"].map((each) => page.isVisible(each)));
        assert.deepEqual(shown, [pane === "Source", pane === "Lua", pane === "Output"]);
        await takePicture(page, `phone-${colorScheme}-${pane.toLowerCase()}`);
        for (const control of await page.locator("header :is(button, select):visible, #tabs button").all()) {
          const { x, width, height } = await control.boundingBox();
          assert.ok(x >= 0 && x + width <= PHONE.viewport.width && height >= 40, await control.textContent());
        }
      }
      await user.expect("#output", "Hello, moon!\nHello, latte!\n");
    },
    { ...PHONE, colorScheme },
  );
}
