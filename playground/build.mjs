// Builds the page in build/playground and the npm package in build/npm, from the WebAssembly in build/wasm.
// scripts/playground.sh runs it, and sets EMSCRIPTEN_ROOT.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import typescript from "typescript";

const top = fileURLToPath(new URL("..", import.meta.url));
const wasm = join(top, "build/wasm/bin/moonlatte.wasm");
const read = (path) => readFileSync(join(top, path), "utf8");

function readExamples() {
  const names = readdirSync(join(top, "examples")).filter((name) => /\.(yue|llua|moon)$/.test(name));
  return Object.fromEntries(names.sort().map((name) => [name, read(`examples/${name}`)]));
}

/** Provides the modules of built.d.ts. */
const builtModules = {
  name: "built",
  setup(plugin) {
    const modules = {
      "built:loader": () => ({ contents: read("build/wasm/bin/moonlatte.js") }),
      "built:wasm": () => ({ contents: readFileSync(wasm), loader: "binary" }),
      "built:examples": () => ({ contents: JSON.stringify(readExamples()), loader: "json" }),
    };
    plugin.onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
    plugin.onLoad({ filter: /./, namespace: "built" }, ({ path }) => modules[path]());
  },
};

function bundle(options) {
  return build({ absWorkingDir: top, bundle: true, target: "es2022", plugins: [builtModules], ...options });
}

function emptyFolder(path) {
  const folder = join(top, path);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** The licences of all that is built in. Emscripten's is the MIT licence, as ours is. */
function gatherLicences(inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const licences = [
    ["Moonlatte", read("LICENSE")],
    ["Lua", /\* Copyright \(C\) 1994[^]*SOFTWARE\./.exec(read("build/wasm/sources/lua5.4/src/lua.h"))[0]],
    ["Emscripten", read("LICENSE").replace(/^Copyright.*/m, "Copyright 2010 The Emscripten Authors")],
    ["musl", readFileSync(join(process.env.EMSCRIPTEN_ROOT, "system/lib/libc/musl/COPYRIGHT"), "utf8")],
    ...[...packages].sort().map((folder) => [folder.split("node_modules/").at(-1), read(`${folder}/LICENSE`)]),
  ];
  return licences.map(([name, text]) => `==== ${name}\n\n${text.trim()}\n`).join("\n");
}

async function buildPage() {
  const folder = emptyFolder("build/playground");
  const { metafile } = await bundle({
    entryPoints: {
      page: "playground/page/main.ts",
      worker: "playground/worker/main.ts",
      style: "playground/page/style.css",
    },
    outdir: folder,
    minify: true,
    metafile: true,
  });
  copyFileSync(wasm, join(folder, "moonlatte.wasm"));
  copyFileSync(join(top, "playground/page/icon.svg"), join(folder, "icon.svg"));
  const hash = createHash("sha256");
  readdirSync(folder).forEach((name) => hash.update(readFileSync(join(folder, name))));
  const page = read("playground/page/index.html").replaceAll("?BUILD", `?${hash.digest("hex").slice(0, 10)}`);
  writeFileSync(join(folder, "index.html"), page);
  writeFileSync(join(folder, "licences.txt"), gatherLicences(Object.keys(metafile.inputs)));
  const size = readdirSync(folder).reduce((sum, name) => sum + gzipSync(readFileSync(join(folder, name))).length, 0);
  console.log(`Built build/playground: ${Math.round(size / 1000)} KB gzipped`);
}

/** The types in one text that imports nothing, so that it holds for both kinds of module. */
function declarePackage() {
  const declarations = ["engine/api", "package/index"].map(
    (name) => typescript.transpileDeclaration(read(`playground/${name}.ts`), {}).outputText,
  );
  return declarations.join("").replace(/^.* from ".*";\n/gm, "");
}

async function buildPackage() {
  const folder = emptyFolder("build/npm");
  await bundle({ entryPoints: ["playground/package/index.ts"], outdir: folder, format: "esm" });
  // Not every Node 20 can require an ES module, but each can import one, and `load` is asynchronous anyway.
  writeFileSync(join(folder, "index.cjs"), 'exports.load = async () => (await import("./index.js")).load();\n');
  for (const name of ["index.d.ts", "index.d.cts"]) {
    writeFileSync(join(folder, name), declarePackage());
  }
  const version = /MOONLATTE_VERSION "(.+)"/.exec(read("driver/moonlatte.h"))[1];
  const manifest = { ...JSON.parse(read("playground/package/manifest.json")), version };
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  writeFileSync(join(folder, "README.md"), read("playground/package/README.md"));
  writeFileSync(join(folder, "LICENSE"), gatherLicences([]));
  console.log("Built build/npm");
}

await Promise.all([buildPage(), buildPackage()]);
