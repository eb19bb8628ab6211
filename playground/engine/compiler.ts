// The package's interface, and the little more that the page needs.
import type * as api from "./api.js";
import { Bridge, type Item, type Reply, type Request } from "./bridge.js";
import { DIALECTS, dialectOfFile } from "./dialects.js";
import { failAtStart, readFindings } from "./findings.js";
import { decode, encode, indexer } from "./text.js";

const DEFAULT_INDENT = 2;
const MAX_INDENT = 16; // MOONLATTE_MAX_INDENT_WIDTH
const MAX_WIDTH = 1 << 20;

export interface Question {
  topic: "names" | "tokens" | "completion" | "hover" | "rename";
  at?: number;
  newName?: string;
}

export interface Answer {
  items: Item[];
  /** Why there is no answer. */
  refusal?: string;
}

function checkCount(field: string, value: number, most: number): number {
  if (!Number.isInteger(value) || value < 0 || value > most) {
    throw new TypeError(`the option '${field}' must be a whole number from 0 to ${String(most)}`);
  }
  return value;
}

function newRequest(source: api.Source, options: api.SourceOptions): Request & { fileName: string } {
  const dialect = options.dialect ?? dialectOfFile(options.fileName ?? "");
  const suffix = Object.hasOwn(DIALECTS, dialect) ? DIALECTS[dialect].suffix : "";
  return { ...options, source, dialect, fileName: options.fileName ?? `main${suffix}` };
}

export class Compiler implements api.Moonlatte {
  private readonly bridge: Bridge;

  /** With `detectsMacrosOnly`, no compilation runs a macro, whatever its options say. */
  constructor(
    module: WebAssembly.Module,
    private readonly policy = { detectsMacrosOnly: false },
  ) {
    this.bridge = new Bridge(module);
  }

  compile(source: api.Source, options: api.CompileOptions = {}): api.Result {
    return this.translate(source, options, {});
  }

  lint(source: api.Source, options: api.LintOptions & { leavesMacrosUnexpanded?: boolean } = {}): api.Findings {
    const { diagnostics, report } = this.translate(source, options, { lint: true });
    return { diagnostics, report };
  }

  format(source: api.Source, options: api.FormatOptions = {}): api.Result {
    return this.translate(source, options, {
      output: "formatted",
      indent: checkCount("indent", options.indent ?? DEFAULT_INDENT, MAX_INDENT),
      width: checkCount("width", options.width ?? 0, MAX_WIDTH),
    });
  }

  minify(source: api.Source, options: api.SourceOptions = {}): api.Result {
    return this.translate(source, { dialect: "lattelua", ...options }, { output: "minified" });
  }

  run(source: api.Source, options: api.RunOptions = {}): api.RunResult {
    const reply = this.bridge.call("run", { ...newRequest(source, options), runsMacros: options.macros ?? true });
    const error = reply.excess ?? (reply.texts.error && decode(reply.texts.error));
    const status = reply.numbers.exitStatus ?? (error !== undefined || !reply.numbers.hasStarted ? 1 : 0);
    const result = { ok: status === 0, status, output: reply.output, ...readFindings(reply, source) };
    return error === undefined ? result : { ...result, error };
  }

  /** Tells whether compiling the source would run code. */
  needsMacros(source: api.Source, options: api.SourceOptions): boolean {
    return Boolean(this.tryWithoutLua(newRequest(source, options)).numbers.needsMacros);
  }

  /** Asks the language server's analysis. Each line of the source must end in a plain \n. No macro is run. */
  ask(source: string, question: Question & api.SourceOptions & { target?: api.Target }): Answer {
    const offset = encode(source.slice(0, question.at ?? 0)).length;
    const reply = this.bridge.call("ask", { ...newRequest(source, question), offset });
    const indexOf = indexer(source);
    return {
      items: reply.items.map((item) => ({ ...item, from: indexOf(item.from), to: indexOf(item.to) })),
      refusal: reply.excess ?? (reply.texts.error && decode(reply.texts.error)),
    };
  }

  private tryWithoutLua(request: Request): Reply {
    return this.bridge.call("compile", { ...request, detectsMacros: request.macros ?? true });
  }

  // Most sources have no macros, and so need no Lua and no new instance.
  private translate(source: api.Source, options: api.SourceOptions, fields: object): api.Result {
    const request = { ...newRequest(source, options), ...fields };
    let reply = this.tryWithoutLua(request);
    if (reply.numbers.needsMacros && !this.policy.detectsMacrosOnly) {
      reply = this.bridge.call("compile", { ...request, runsMacros: true });
    }
    const { text: bytes, sourceMap, error } = reply.texts;
    if (reply.excess !== undefined || error) {
      return { ok: false, ...failAtStart(reply.excess ?? decode(error), request.fileName) };
    }
    const findings = readFindings(reply, source);
    if (!bytes) {
      return { ok: false, ...findings };
    }
    return { ok: true, code: decode(bytes), bytes, ...(sourceMap && { sourceMap: decode(sourceMap) }), ...findings };
  }
}
