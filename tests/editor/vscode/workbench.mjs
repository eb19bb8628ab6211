// VS Code in a browser, with the packed extension installed, and the ways in which a user works it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, findCommand, launchBrowser } from "../../browser/launch.mjs";
import { top } from "./cases.mjs";

const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.enablePreview": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "editor.quickSuggestions": { other: "off" },
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
};

export class Workbench {
  project = join(process.env.SCRATCH, "my project");
  /** The whole PATH of the editor, so that nothing installed on this machine can stand in for the server. */
  commands = join(process.env.SCRATCH, "commands");
  #home = join(process.env.SCRATCH, "home");

  async start(settings) {
    cpSync(join(top, "tests/editor/cases/project"), this.project, { recursive: true });
    this.configure(settings);
    const command = findCommand("code-server");
    mkdirSync(this.commands);
    // What code-server's own script runs.
    for (const tool of ["node", "dirname", "uname", "readlink"]) {
      symlinkSync(findCommand(tool), join(this.commands, tool));
    }
    // VS Code asks the login shell for its PATH, and keeps ours if that says nothing.
    const env = { HOME: this.#home, PATH: this.commands, SHELL: findCommand("true") };
    const folders = ["--user-data-dir", join(this.#home, "data"), "--extensions-dir", join(this.#home, "extensions")];
    execFileSync(command, [...folders, "--install-extension", join(process.env.SCRATCH, "moonlatte.vsix")], { env });

    const options = [
      "--auth",
      "none",
      "--bind-addr",
      "127.0.0.1:8080",
      "--disable-telemetry",
      "--disable-update-check",
    ];
    this.server = spawn(command, [...folders, ...options], { env, stdio: "ignore" });
    this.browser = await launchBrowser();
    this.page = await this.browser.newPage({ viewport: { width: 1200, height: 640 } });
    this.page.setDefaultTimeout(60_000);
    await eventually(() => this.page.goto(`http://127.0.0.1:8080/?folder=${encodeURIComponent(this.project)}`));
    await this.page.getByRole("treeitem", { name: "main.yue" }).waitFor();
  }

  async stop() {
    await this.browser?.close();
    this.server?.kill("SIGKILL");
  }

  /** Over a remote connection, as here, paths count only in the settings of the machine. */
  configure(settings) {
    for (const [folder, values] of Object.entries({ User: quietSettings, Machine: settings })) {
      mkdirSync(join(this.#home, "data", folder), { recursive: true });
      writeFileSync(join(this.#home, "data", folder, "settings.json"), JSON.stringify(values));
    }
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Types into the box at the top, and takes the entry that has the label. */
  async pick(text, label) {
    await eventually(async () => {
      await this.press("Escape", "F1");
      await this.page.locator(".quick-input-box input").fill(text, { timeout: 5000 });
      await this.page
        .locator(".quick-input-list .monaco-list-row", { hasText: label })
        .first()
        .click({ timeout: 5000 });
    });
  }

  run(command) {
    return this.pick(`>${command}`, command);
  }

  /** Opens a file of the project. With `text`, the file is written first. */
  async open(file, text) {
    if (text !== undefined) {
      writeFileSync(join(this.project, file), text);
    }
    const name = file.split("/").at(-1);
    await this.pick(join(this.project, file), name);
    await this.hasFocus(name);
  }

  hasFocus(name) {
    return this.editor(name).and(this.page.locator(".focused")).waitFor();
  }

  goTo(line, column) {
    return this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** The editor of a file, or of the Lua of one, whose address goes on with a query. */
  editor(name) {
    const address = name.endsWith(".lua") ? `[data-uri*="${name}?"]` : `[data-uri$="/${name}"]`;
    return this.page.locator(`.editor-instance .monaco-editor${address}`);
  }

  /** The first underline of those kinds. While text is half typed, there may be any number. */
  mark(name, ...kinds) {
    const selector = kinds.map((kind) => `.squiggly-${kind}`).join(", ");
    return this.editor(name).locator(selector).first();
  }

  /** The lines that an editor shows. The page holds them in any order. */
  async text(name) {
    const lines = await this.editor(name)
      .locator(".view-line")
      .evaluateAll((all) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent));
    return lines.join("\n").replaceAll("\u00a0", " ");
  }

  hasText(name, expected) {
    return eventually(async () =>
      (typeof expected === "string" ? assert.equal : assert.match)(await this.text(name), expected),
    );
  }

  /** Waits until what the selector finds has the text. */
  shows(selector, pattern) {
    return eventually(async () => {
      const texts = await this.page.locator(selector).filter({ visible: true }).allTextContents();
      assert.match(texts.join("\n").replaceAll("\u00a0", " "), pattern);
    });
  }

  /** Closes every editor, and drops what was not saved. */
  async reset() {
    await this.press("Escape");
    await eventually(async () => {
      if ((await this.page.locator(".tabs-container .tab").count()) > 0) {
        await this.page.locator(".tabs-container .tab").first().click({ timeout: 2000 });
        await this.run("View: Revert and Close Editor");
        assert.equal(await this.page.locator(".tabs-container .tab").count(), 0);
      }
    });
  }

  /** Makes a function for node:test. If SCREENSHOTS names a folder, the page is saved there as the test ends. */
  step(run) {
    return async (context) => {
      try {
        await run();
      } finally {
        if (process.env.SCREENSHOTS) {
          await this.page.screenshot({
            path: join(process.env.SCREENSHOTS, `${context.name.replace(/\W+/g, "-")}.png`),
          });
        }
        await this.reset();
      }
    };
  }
}
