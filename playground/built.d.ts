// The modules that build.mjs provides.

/** Emscripten's loader. It adds the exports to its argument, and returns that. */
declare module "built:loader" {
  export default function instantiate<Settings extends object>(
    settings: Settings,
  ): Settings & Record<`_bridge_${"compile" | "run" | "ask"}`, () => void>;
}

declare module "built:wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** The programs in examples/, by their file names. */
declare module "built:examples" {
  const sources: Record<string, string>;
  export default sources;
}
