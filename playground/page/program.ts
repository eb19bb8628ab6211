// A program with the settings that it is compiled under: what a link holds, and what is saved.
import type { Dialect, Layout, Target } from "../engine/api.js";
import { DIALECTS } from "../engine/dialects.js";

export interface Program {
  source: string;
  dialect: Dialect;
  target: Target;
  layout: Layout;
  /** Only for YueScript. */
  compat?: "0.34";
}

/** In UTF-16 units. The page compiles at every key, so it takes no more than this. */
export const MAX_SOURCE_LENGTH = 300_000;

/** The page lists no more than these, with the errors first. */
export const MAX_DIAGNOSTICS = 200;

export const TARGETS: Record<Target, string> = {
  "5.1": "Lua 5.1",
  "5.2": "Lua 5.2",
  "5.3": "Lua 5.3",
  "5.4": "Lua 5.4",
  "5.5": "Lua 5.5",
  jit: "LuaJIT",
};

export const LAYOUTS: Record<Layout, string> = { readable: "Readable", aligned: "Line-aligned", minified: "Minified" };

export function newProgram(source: string, dialect: Dialect): Program {
  return { source, dialect, target: "5.4", layout: "readable" };
}

function isKeyOf<Table extends object>(table: Table, key: unknown): key is keyof Table {
  return typeof key === "string" && Object.hasOwn(table, key);
}

/** Checks fields that come from outside the page. */
export function readProgram({ source, dialect, target, layout, compat }: Record<string, unknown>): Program | undefined {
  const isValid =
    typeof source === "string" &&
    isKeyOf(DIALECTS, dialect) &&
    isKeyOf(TARGETS, target) &&
    isKeyOf(LAYOUTS, layout) &&
    (compat === undefined || (compat === "0.34" && dialect === "yuescript"));
  return isValid ? { source, dialect, target, layout, compat } : undefined;
}
