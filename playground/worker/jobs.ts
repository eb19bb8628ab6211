// What the page may ask of a worker. Only `compileWithMacros` and `run` run the user's code.
import type { Diagnostic, Result, RunResult, SandboxOptions } from "../engine/api.js";
import type { Answer, Compiler, Question } from "../engine/compiler.js";
import { MAX_DIAGNOSTICS, type Program } from "../page/program.js";

const SANDBOX: SandboxOptions = { memoryLimit: 128 << 20, outputLimit: 256 << 10 };

// A macro or a program can make these of any size, and the page has to lay them out.
const MAX_LUA_LENGTH = 2_000_000;
const MAX_OUTPUT_LINES = 10_000;
const MAX_MESSAGE_LENGTH = 10_000;

export interface Context {
  compiler: Compiler;
  onOutput: (text: string) => void;
}

export interface Colour {
  from: number;
  to: number;
  kind: string;
}

export interface Translation {
  diagnostics: Diagnostic[];
  lua?: { code: string; mappings: string };
  /** Why there is no Lua, if no diagnostic says. */
  excuse?: string;
}

export interface Analysis extends Translation {
  colours: Colour[];
  /** There is then no Lua, and the diagnostics are those of the source as it is written. */
  needsMacros: boolean;
}

function shorten(message: string): string {
  const half = MAX_MESSAGE_LENGTH / 2;
  return message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, half)} … ${message.slice(-half)}` : message;
}

function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

function trim(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...diagnostics.filter(isError), ...diagnostics.filter((each) => !isError(each))]
    .slice(0, MAX_DIAGNOSTICS)
    .map((each) => ({ ...each, message: shorten(each.message) }));
}

function translate(compiler: Compiler, { source, ...settings }: Program): Translation {
  const options = { ...settings, ...SANDBOX, indentWithSpaces: true, sourceMap: true };
  const result = compiler.compile(source, options);
  const findings = compiler.lint(source, options).diagnostics;
  const diagnostics = trim(result.ok || findings.some(isError) ? findings : result.diagnostics);
  if (!result.ok) {
    return { diagnostics };
  }
  if (result.code.length > MAX_LUA_LENGTH) {
    return { diagnostics, excuse: "The Lua is too long to show." };
  }
  const { mappings } = JSON.parse(result.sourceMap ?? "") as { mappings: string };
  return { diagnostics, lua: { code: result.code, mappings } };
}

function analyse({ compiler }: Context, program: Program): Analysis {
  const { source, ...settings } = program;
  const colours = (["tokens", "names"] as const)
    .flatMap((topic) => compiler.ask(source, { ...settings, topic }).items)
    .map(({ from, to, kind }) => ({ from, to, kind }));
  if (!compiler.needsMacros(source, settings)) {
    return { colours, needsMacros: false, ...translate(compiler, program) };
  }
  const { diagnostics } = compiler.lint(source, { ...settings, macros: false, leavesMacrosUnexpanded: true });
  return { colours, needsMacros: true, diagnostics: trim(diagnostics) };
}

class TooManyLines extends Error {}

function run(
  { compiler, onOutput }: Context,
  { source, dialect, compat }: Program,
): Pick<RunResult, "status" | "error"> {
  let lines = 0;
  const writeLines = (text: string): void => {
    const pieces = text.split(/(?<=\n)/);
    const allowed = pieces.slice(0, MAX_OUTPUT_LINES - lines);
    lines += allowed.filter((piece) => piece.endsWith("\n")).length;
    onOutput(allowed.join(""));
    if (allowed.length < pieces.length) {
      throw new TooManyLines(`too much output: the limit is ${MAX_OUTPUT_LINES.toLocaleString("en")} lines`);
    }
  };
  try {
    const options = { dialect, compat, warnings: "off", onOutput: writeLines, ...SANDBOX } as const;
    const { status, error, report } = compiler.run(source, options);
    const message = error ?? (report || undefined);
    return { status, error: message && shorten(message) };
  } catch (error) {
    if (error instanceof TooManyLines) {
      return { status: 1, error: error.message };
    }
    throw error;
  }
}

export const JOBS = {
  analyse,
  run,
  compileWithMacros: ({ compiler }: Context, program: Program): Translation => translate(compiler, program),
  format: ({ compiler }: Context, { source, ...settings }: Program): Result => compiler.format(source, settings),
  minify: ({ compiler }: Context, { source }: Program): Result => compiler.minify(source),
  ask: ({ compiler }: Context, { source, ...question }: Program & Question): Answer => compiler.ask(source, question),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type JobResult<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export interface Order {
  module: WebAssembly.Module;
  name: JobName;
  input: Program;
}

/** What a worker sends while it carries out an order. */
export type Report =
  | { kind: "started" }
  | { kind: "output"; text: string }
  | { kind: "done"; result: unknown }
  | { kind: "failed"; message: string };
