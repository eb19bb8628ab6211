// Serves the files of one folder, on loopback only.
//
// Usage: node serve.mjs FOLDER PORT
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const [folder, port] = process.argv.slice(2);

function fail(message) {
  console.error(`Cannot serve on port ${port}: ${message}. The variable PORT chooses another.`);
  process.exit(1);
}

// Only a name that the folder lists is read, so no path leads out of it. During a build it may be missing.
function readListedFile(name) {
  try {
    return readdirSync(folder).includes(name) ? readFileSync(join(folder, name)) : undefined;
  } catch {
    return undefined;
  }
}

const server = createServer((request, response) => {
  const name = request.url.split("?")[0].slice(1) || "index.html";
  const content = readListedFile(name);
  response.writeHead(content ? 200 : 404, {
    "Content-Type": (content && TYPES[extname(name)]) ?? "text/plain; charset=utf-8",
    "Cache-Control": "no-cache",
  });
  response.end(content ?? "There is no such file.\n");
});

if (!/^\d+$/.test(port) || Number(port) > 65535) {
  fail("that is no port");
}
server.on("error", (error) => fail(error.code === "EADDRINUSE" ? "it is in use" : error.message));
server.listen(Number(port), "127.0.0.1", () => {
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/ until you press Ctrl-C.`);
});
