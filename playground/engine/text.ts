// Converts between JavaScript's strings and the UTF-8 that the compiler reads.
import type { Source } from "./api.js";

export function encode(text: Source): Uint8Array {
  return typeof text === "string" ? new TextEncoder().encode(text) : text;
}

export function newDecoder(): TextDecoder {
  return new TextDecoder("utf-8", { ignoreBOM: true });
}

export function decode(bytes: Uint8Array | undefined): string {
  return newDecoder().decode(bytes);
}

/** Returns a function that turns an offset in the source's bytes into an index of the source. */
export function indexer(source: Source): (offset: number) => number {
  const bytes = encode(source);
  if (bytes.length === source.length) {
    return (offset) => offset;
  }
  const indexes = new Uint32Array(bytes.length + 1);
  let index = 0;
  bytes.forEach((byte, offset) => {
    const continuesCharacter = (byte & 0xc0) === 0x80;
    const startsSurrogatePair = byte >= 0xf0;
    index += continuesCharacter ? 0 : startsSurrogatePair ? 2 : 1;
    indexes[offset + 1] = index;
  });
  return (offset) => indexes[offset] ?? source.length;
}
