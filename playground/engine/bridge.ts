// Calls the WebAssembly module; wasm/bridge.h is the other side.
import instantiate from "built:loader";
import type { SandboxOptions, Source } from "./api.js";
import { decode, encode, newDecoder } from "./text.js";

const MEBIBYTE = 1 << 20;
const DEFAULT_MEMORY_LIMIT = 256 * MEBIBYTE;
const DEFAULT_OUTPUT_LIMIT = 16 * MEBIBYTE;
const MODULE_MEMORY = 1024 * MEBIBYTE; // MAXIMUM_MEMORY in wasm/CMakeLists.txt
const MAX_C_INT = 2 ** 31 - 1;
const STANDARD_ERROR = 2;

/** The fields that the C reads, beside the sandbox's options. */
export interface Request extends SandboxOptions {
  source: Source;
  [field: string]: unknown;
}

/** A MoonlatteItem. A text that it lacks is empty. */
export interface Item {
  kind: string;
  from: number;
  to: number;
  name: string;
  detail: string;
  documentation: string;
  rank: number;
}

export interface Reply {
  texts: Partial<Record<string, Uint8Array>>;
  numbers: Partial<Record<string, number>>;
  items: Item[];
  output: string;
  /** The limit that the call has reached, as a message. */
  excess?: string;
}

/** Thrown through the C to end a call, once the reply says why. */
class CallEnded extends Error {}

function describeSize(bytes: number): string {
  if (bytes % MEBIBYTE === 0) {
    return `${String(bytes / MEBIBYTE)} MiB`;
  }
  return bytes % 1024 === 0 ? `${String(bytes / 1024)} KiB` : `${String(bytes)} bytes`;
}

function readLimit(request: Request, field: "memoryLimit" | "outputLimit", usual: number): number {
  const limit = request[field] ?? usual;
  if (typeof limit !== "number" || !(limit > 0)) {
    throw new TypeError(`the option '${field}' must be a positive number`);
  }
  return Math.ceil(limit);
}

/** What wasm/imports.js calls, during one request. */
class Host {
  readonly reply: Reply = { texts: {}, numbers: {}, items: [], output: "" };
  /** Set while the caller's own code runs, whose errors are not ours to explain. */
  isInCallback = false;
  private readonly decoders = { stdout: newDecoder(), stderr: newDecoder() };
  private readonly memoryLimit: number;
  private readonly outputLimit: number;
  private written = 0;

  constructor(private readonly request: Request) {
    this.memoryLimit = Math.min(readLimit(request, "memoryLimit", DEFAULT_MEMORY_LIMIT), MAX_C_INT);
    this.outputLimit = readLimit(request, "outputLimit", DEFAULT_OUTPUT_LIMIT);
  }

  number(field: string): number {
    return field === "memoryLimit" ? this.memoryLimit : Number(this.request[field] ?? 0);
  }

  /** The C takes a list as its items with commas between. */
  text(field: string): Uint8Array | undefined {
    const given = this.request[field];
    const value = Array.isArray(given) ? given.join() : given;
    if (value === undefined || typeof value === "string" || ArrayBuffer.isView(value)) {
      return value === undefined ? undefined : encode(value as Source);
    }
    throw new TypeError(`the option '${field}' must be a string`);
  }

  readFile(path: string): Uint8Array | undefined {
    const content = this.callBack(() => this.request.readFile?.(path));
    return content === undefined ? undefined : encode(content);
  }

  setNumber(field: string, number: number): void {
    this.reply.numbers[field] = number;
  }

  setText(field: string, bytes: Uint8Array): void {
    this.reply.texts[field] = bytes;
  }

  addItem(item: Item): void {
    this.reply.items.push(item);
  }

  write(descriptor: number, bytes: Uint8Array): void {
    const stream = descriptor === STANDARD_ERROR ? "stderr" : "stdout";
    const allowed = bytes.subarray(0, this.outputLimit - this.written);
    this.written += allowed.length;
    this.emit(this.decoders[stream].decode(allowed, { stream: true }), stream);
    if (allowed.length < bytes.length) {
      this.reply.excess = `too much output: the limit is ${describeSize(this.outputLimit)}`;
      throw new CallEnded();
    }
  }

  exit(status: number): never {
    this.setNumber("exitStatus", status);
    throw new CallEnded();
  }

  runOutOfMemory(): never {
    this.setNumber("isOutOfMemory", 1);
    throw new CallEnded();
  }

  finish(): Reply {
    this.emit(this.decoders.stdout.decode(), "stdout");
    this.emit(this.decoders.stderr.decode(), "stderr");
    if (this.reply.numbers.exceedsMemoryLimit) {
      this.reply.excess = `too much memory: Lua's limit is ${describeSize(this.memoryLimit)}`;
    } else if (this.reply.numbers.isOutOfMemory) {
      this.reply.excess = `too much memory: the compiler and Lua together have at most ${describeSize(MODULE_MEMORY)}`;
    }
    if (this.reply.texts.refusal) {
      const field = decode(this.reply.texts.refusal);
      throw new TypeError(`the option '${field}' cannot be ${JSON.stringify(this.request[field])}`);
    }
    return this.reply;
  }

  private emit(text: string, stream: "stdout" | "stderr"): void {
    if (text) {
      this.reply.output += text;
      this.callBack(() => this.request.onOutput?.(text, stream));
    }
  }

  private callBack<Value>(callback: () => Value): Value {
    this.isInCallback = true;
    const value = callback();
    this.isInCallback = false;
    return value;
  }
}

/** The C shares JavaScript's stack, whose size is the engine's choice. Firefox has its own name for the error. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

type Instance = ReturnType<typeof instantiate<{ host?: Host }>>;

export class Bridge {
  private idle: Instance | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

  call(name: "compile" | "run" | "ask", request: Request): Reply {
    if (typeof request.source !== "string" && !ArrayBuffer.isView(request.source)) {
      throw new TypeError("the source must be a string or a Uint8Array");
    }
    const host = new Host(request);
    // A callback may call again, and then gets an instance of its own.
    const instance = this.idle ?? this.newInstance();
    this.idle = undefined;
    instance.host = host;
    try {
      instance[`_bridge_${name}`]();
      // An instance never gives memory back, and Lua may have changed the state of libc.
      const isAsNew = name !== "run" && !host.reply.numbers.isOutOfMemory && !request.runsMacros;
      this.idle = isAsNew ? instance : undefined;
    } catch (error) {
      if (isStackOverflow(error) && !host.isInCallback) {
        host.reply.excess = "too much nesting: the stack has overflowed";
      } else if (!(error instanceof CallEnded)) {
        throw error;
      }
    }
    instance.host = undefined;
    return host.finish();
  }

  private newInstance(): Instance {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (made: WebAssembly.Instance) => void): object => {
      const instance = new WebAssembly.Instance(this.module, imports);
      receive(instance);
      return instance.exports;
    };
    return instantiate({ instantiateWasm, host: undefined });
  }
}
