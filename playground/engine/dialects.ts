// What the package and the page know of each dialect.
import type { Dialect } from "./api.js";

export const DIALECTS: Record<Dialect, { title: string; suffix: string }> = {
  yuescript: { title: "YueScript", suffix: ".yue" },
  lattelua: { title: "Lattelua", suffix: ".llua" },
  moonscript: { title: "MoonScript", suffix: ".moon" },
};

export function dialectOfFile(fileName: string): Dialect {
  const dialects = Object.keys(DIALECTS) as Dialect[];
  return dialects.find((dialect) => fileName.endsWith(DIALECTS[dialect].suffix)) ?? "yuescript";
}
