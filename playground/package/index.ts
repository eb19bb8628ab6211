// The entry of the npm package. The WebAssembly is inside it, so no bundler has to be told about a second file.
import wasm from "built:wasm";
import type { Moonlatte } from "../engine/api.js";
import { Compiler } from "../engine/compiler.js";

export type * from "../engine/api.js";

/** Prepares the compiler. Call it once, and keep the result. */
export async function load(): Promise<Moonlatte> {
  return new Compiler(await WebAssembly.compile(wasm));
}
