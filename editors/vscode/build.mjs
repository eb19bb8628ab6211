// Builds all that the extension holds, besides package.json and README.md, in dist/.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

process.chdir(import.meta.dirname);
rmSync("dist", { recursive: true, force: true });

const options = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };
const { metafile } = await build({
  ...options,
  entryPoints: ["src/extension.ts"],
  external: ["vscode"],
  outdir: "dist",
  metafile: true,
});

const writer = await build({ ...options, entryPoints: ["languages/write.ts"], format: "esm", write: false });
await import(`data:text/javascript,${encodeURIComponent(writer.outputFiles[0].text)}`);

// The bundle holds other people's code, whose licences ask to be passed on with it.
const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => path.match(/^.*node_modules\/[^/]+/) ?? []));
const notices = [...packages].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("/").at(-1)}\n\n${readFileSync(join(folder, licence), "utf8")}`;
});
writeFileSync("dist/ThirdPartyNotices.txt", notices.join("\n\n"));
copyFileSync("../../LICENSE", "dist/LICENSE");
