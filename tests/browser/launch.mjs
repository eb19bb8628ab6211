// Starts the Chromium that is on the PATH, for tests that drive a page with Playwright.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** Far above any real wait, even on a busy machine: it only stops a hang. */
export const PATIENCE_MS = 120_000;

export function findCommand(name) {
  const command = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
  if (!command) {
    throw new Error(`there is no ${name} on the PATH`);
  }
  return command;
}

export function launchBrowser() {
  return chromium.launch({ executablePath: findCommand("chromium"), args: ["--disable-gpu", "--disable-quic"] });
}

/** Runs `check` until it stops throwing. */
export async function eventually(check, limitMs = PATIENCE_MS) {
  const deadline = Date.now() + limitMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await new Promise((resume) => setTimeout(resume, 50));
    }
  }
}
