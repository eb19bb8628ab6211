// Reads the cases that both editors share.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const top = join(import.meta.dirname, "../../..");

/** One entry for each case and dialect of a file in tests/editor/cases. */
export function sharedCases(file) {
  const [, ...cases] = readFileSync(join(top, "tests/editor/cases", file), "utf8").split("\n== ");
  return cases.flatMap((text) => {
    const [, suffixes, name, body] = /^(.*?): (.*?)\n(.*?)\n*$/s.exec(text);
    return suffixes.split(" ").map((suffix) => ({ name: `${suffix}: ${name}`, suffix, body }));
  });
}
