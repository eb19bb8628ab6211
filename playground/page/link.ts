// Share links, which hold a program in their fragment. docs/playground.md gives the format. People keep links, so
// every version that was released must stay readable.
import { encode } from "../engine/text.js";
import { MAX_SOURCE_LENGTH, readProgram, type Program } from "./program.js";

const VERSION = "1";
const MAX_SOURCE_BYTES = 3 * MAX_SOURCE_LENGTH;
const MAX_FRAGMENT_LENGTH = 2 * MAX_SOURCE_BYTES;

const DAMAGED = "This link is damaged. Perhaps a part of it was lost when it was copied.";
const TOO_LARGE = "This link holds a program that is too large for the playground.";
const TOO_NEW = "This link needs a newer version of the playground.";

/** Its message is for the user. */
export class BadLink extends Error {}

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
}

// A few kilobytes can unpack to a great many, so this feeds them in little by little, and counts as it goes.
async function unpack(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const pieceSize = 1024;
  let fed = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(stream) {
      if (fed < bytes.length) {
        stream.enqueue(bytes.subarray(fed, (fed += pieceSize)));
      } else {
        stream.close();
      }
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let source = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    source += decoder.decode(piece.value, { stream: true });
    if (source.length > MAX_SOURCE_LENGTH) {
      await reader.cancel();
      throw new BadLink(TOO_LARGE);
    }
  }
  return source + decoder.decode();
}

/** Returns the fragment, without its `#`. */
export async function writeLink({ source, dialect, target, layout, compat }: Program): Promise<string> {
  const packed = new Blob([encode(source).slice()]).stream().pipeThrough(new CompressionStream("deflate"));
  const code = toBase64Url(new Uint8Array(await new Response(packed).arrayBuffer()));
  return new URLSearchParams({ v: VERSION, dialect, target, layout, ...(compat && { compat }), code }).toString();
}

export async function readLink(fragment: string): Promise<Program> {
  if (fragment.length > MAX_FRAGMENT_LENGTH) {
    throw new BadLink(TOO_LARGE);
  }
  const { v: version = "", code = "", ...settings } = Object.fromEntries(new URLSearchParams(fragment));
  if (version !== VERSION) {
    throw new BadLink(/^[1-9]\d*$/.test(version) ? TOO_NEW : DAMAGED);
  }
  let source: string;
  try {
    source = await unpack(fromBase64Url(code));
  } catch (error) {
    throw error instanceof BadLink ? error : new BadLink(DAMAGED);
  }
  const program = readProgram({ ...settings, source });
  if (!program) {
    throw new BadLink(DAMAGED);
  }
  return program;
}
