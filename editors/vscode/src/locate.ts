// Finds a command that has the language server. The original `yue`, `llua` and `moonc` have our names, but no server.
import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, isAbsolute, join, resolve } from "node:path";

export type Location = { command: string } | { problem: string };

const commandNames = ["yue", "llua", "moonc"];
const helpTimeoutMs = 10_000;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

// A relative folder on the PATH would let an untrusted workspace supply the command.
function findOnPath(name: string): string[] {
  const file = process.platform === "win32" && !name.endsWith(".exe") ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, file)).filter(isFile);
}

// It runs outside the workspace, where the original `yue` could find a `yueconfig.yue` to run.
function hasServer(command: string): Promise<boolean> {
  return new Promise((answer) => {
    const options = { cwd: dirname(command), timeout: helpTimeoutMs };
    const child = execFile(command, ["--help"], options, (_error, output) => {
      answer(output.includes("--lsp"));
    });
    child.stdin?.end();
  });
}

/** Expands a setting that names a program. A bare name stays as it is, to be looked for on the PATH. */
export function expandPath(setting: string, workspaceFolder: string | undefined): string {
  if (/^~[/\\]/.test(setting)) {
    return join(homedir(), setting.slice(1));
  }
  return /[/\\]/.test(setting) ? resolve(workspaceFolder ?? homedir(), setting) : setting;
}

/** `chosen` is an absolute path, a command's name, or empty for any of our commands. */
export async function locateServer(chosen: string): Promise<Location> {
  const names = chosen === "" ? commandNames : [chosen];
  const candidates = isAbsolute(chosen) ? [chosen].filter(isFile) : names.flatMap(findOnPath);
  for (const command of candidates) {
    if (await hasServer(command)) {
      return { command };
    }
  }
  const [first] = candidates;
  if (first !== undefined) {
    return { problem: `${first} has no language server (--lsp): it is the original compiler, or an older Moonlatte.` };
  }
  if (chosen !== "") {
    return { problem: `The setting moonlatte.serverPath names ${chosen}, which was not found.` };
  }
  return { problem: "Moonlatte's language server was not found: there is no yue, llua or moonc on the PATH." };
}
