// Writes the files that package.json names into dist/. The build runs this in the extension's folder.
import { copyFileSync, writeFileSync } from "node:fs";
import { configuration } from "./configuration";
import { dialects } from "./dialects";
import { grammar } from "./grammar";

for (const dialect of dialects) {
  writeFileSync(`dist/${dialect.id}.tmLanguage.json`, grammar(dialect));
  writeFileSync(`dist/${dialect.id}.configuration.json`, configuration(dialect));
}
copyFileSync("../../schemas/moonlatte.schema.json", "dist/moonlatte.schema.json");
