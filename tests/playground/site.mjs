// Serves the built page, and gives each test a browser profile of its own, with helpers that act as a user does.
/* global window, document, ClipboardEvent, DataTransfer */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import { eventually, launchBrowser, PATIENCE_MS } from "../browser/launch.mjs";

export const top = join(import.meta.dirname, "../..");
export const site = { url: "" };
export const PHONE = { viewport: { width: 390, height: 780 }, isMobile: true, hasTouch: true };

let server;
let browser;

before(async () => {
  server = spawn(process.execPath, ["playground/serve.mjs", "build/playground", "0"], { cwd: top });
  const [greeting] = await once(server.stdout, "data");
  site.url = /http:\S+/.exec(greeting)[0];
  browser = await launchBrowser();
});

after(async () => {
  server.kill();
  await browser.close();
});

/** Follows docs/playground.md, and shares no code with the page. */
export function linkTo(source, dialect = "yuescript") {
  return `#v=1&dialect=${dialect}&target=5.4&layout=readable&code=${deflateSync(source).toString("base64url")}`;
}

/**
 * Runs in the page. A timer of seconds, such as a time limit, then fires only when a test says so. Otherwise a busy
 * machine would decide whether a test's next step comes before it.
 */
function holdLongTimers() {
  const { setTimeout, clearTimeout } = window;
  const held = new Map();
  window.setTimeout = (action, delay, ...values) => {
    if (!(delay >= 2000)) {
      return setTimeout(action, delay, ...values);
    }
    const id = setTimeout(() => {});
    held.set(id, { delay, fire: () => action(...values) });
    return id;
  };
  window.clearTimeout = (id) => {
    held.delete(id);
    clearTimeout(id);
  };
  window.fireTimer = (delay) => {
    const [id, timer] = [...held].findLast(([, timer]) => timer.delay === delay) ?? [];
    held.delete(id);
    timer?.fire();
    return timer !== undefined;
  };
}

export class Visitor {
  constructor(page) {
    this.page = page;
  }

  async open(fragment = "") {
    await this.page.goto(site.url + fragment);
    await this.settle();
  }

  async reload() {
    await this.page.reload();
    await this.settle();
  }

  /** Waits until the page shows the outcome for the source that it has. */
  async settle() {
    await this.page.waitForSelector('#lua-pane[aria-busy="false"]', { state: "attached" });
  }

  /** Waits until the page sets a timer of that length, and fires it. */
  pass(seconds) {
    return eventually(async () => assert.ok(await this.page.evaluate((ms) => window.fireTimer(ms), seconds * 1000)));
  }

  /** Waits until the list of completions has these labels, and takes keys, which for a moment it does not. */
  async expectCompletions(labels) {
    await this.expect(".cm-completionLabel", labels);
    await this.page.waitForTimeout(100);
  }

  async paste(source) {
    await this.page.focus("#source .cm-content");
    await this.page.keyboard.press("Control+a");
    await this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, source);
  }

  async write(source) {
    await this.paste(source);
    await this.settle();
  }

  async choose(label, value) {
    await this.page.getByRole("combobox", { name: label }).selectOption(value);
    await this.settle();
  }

  click(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** The lines that are in view in "source" or "lua". */
  async code(editor) {
    return (await this.texts(`#${editor} .cm-line`)).join("\n");
  }

  expectCode(editor, expected) {
    return eventually(async () => compare(await this.code(editor), expected));
  }

  expect(selector, expected) {
    return eventually(async () => compare((await this.texts(selector)).join("|"), expected));
  }

  /** Returns the output, once the run has ended. */
  async run() {
    await this.page.click("#run");
    await this.expect("#run-state", /^(?!Running)./);
    return this.page.textContent("#output");
  }
}

function compare(actual, expected) {
  (expected instanceof RegExp ? assert.match : assert.equal)(actual, expected);
}

/** Every such test also fails at an error in the page's console, and at a request to another site. */
export function pageTest(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 760 }, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    await context.addInitScript(holdLongTimers);
    const faults = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, "")
          .startsWith(site.url)
      ) {
        faults.push(`a request for ${request.url()}`);
      }
    });
    try {
      const visitor = new Visitor(await context.newPage());
      await visitor.open();
      await body(visitor, visitor.page, faults);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
