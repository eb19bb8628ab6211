// Refuses an option that the package does not have. A misspelt `target` would otherwise give the wrong Lua in silence.
import type { CompileOptions, FormatOptions, LintOptions } from "../engine/api.js";

// Every method takes them all, so that one object can serve for several.
const KNOWN: Record<keyof (CompileOptions & FormatOptions & LintOptions), true> = {
  compat: true,
  dialect: true,
  disabledRules: true,
  environments: true,
  fileName: true,
  globals: true,
  indent: true,
  indentWithSpaces: true,
  keepComments: true,
  layout: true,
  macros: true,
  memoryLimit: true,
  noImplicitReturn: true,
  onOutput: true,
  outputLimit: true,
  readFile: true,
  sourceMap: true,
  target: true,
  warnings: true,
  width: true,
};

export function checkOptions<Options>(options: Options): Options {
  if (options !== undefined && (typeof options !== "object" || options === null)) {
    throw new TypeError("the options must be an object");
  }
  const unknown = Object.keys(options ?? {}).find((name) => !Object.hasOwn(KNOWN, name));
  if (unknown !== undefined) {
    throw new TypeError(`there is no option '${unknown}'`);
  }
  return options;
}
