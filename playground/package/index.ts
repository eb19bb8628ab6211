// The entry of the npm package. The WebAssembly is inside it, so no bundler has to be told about a second file.
import wasm from "built:wasm";
import type { Moonlatte } from "../engine/api.js";
import { Compiler } from "../engine/compiler.js";
import { checkOptions } from "./options.js";

export type * from "../engine/api.js";

/** Prepares the compiler. Call it once, and keep the result. */
export async function load(): Promise<Moonlatte> {
  const compiler = new Compiler(await WebAssembly.compile(wasm));
  return {
    compile: (source, options) => compiler.compile(source, checkOptions(options)),
    lint: (source, options) => compiler.lint(source, checkOptions(options)),
    format: (source, options) => compiler.format(source, checkOptions(options)),
    minify: (source, options) => compiler.minify(source, checkOptions(options)),
    run: (source, options) => compiler.run(source, checkOptions(options)),
  };
}
