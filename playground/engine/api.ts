// The interface of the npm package.

export type Dialect = "yuescript" | "lattelua" | "moonscript";

/** The Lua that will run the output. */
export type Target = "5.1" | "5.2" | "5.3" | "5.4" | "5.5" | "jit";

/** With `aligned`, code stands on the line of its source, so that Lua reports source lines. */
export type Layout = "readable" | "aligned" | "minified";

/** Bytes are read as the commands read a file. */
export type Source = string | Uint8Array;

export interface SourceOptions {
  /** By default the suffix of `fileName` decides, and otherwise it is YueScript. */
  dialect?: Dialect;
  /** For messages and the source map. Modules are looked for in its folder too. */
  fileName?: string;
  /** Gives YueScript the meaning that it has in that version. */
  compat?: "0.34" | "none";
}

/**
 * For the Lua that macros and programs run in. It cannot start processes. It may write up to 16 MiB of files, which are
 * only in memory and end with the call.
 */
export interface SandboxOptions {
  /** With `false`, every macro is an error. A macro may never end, so turn them off for source that you distrust. */
  macros?: boolean;
  /** Gives a file to `import`, `require` or `io.open`; `undefined` if there is none. Without this, there are none. */
  readFile?: (path: string) => Source | undefined;
  /** Hears each piece of output as it is written. */
  onOutput?: (text: string, stream: "stdout" | "stderr") => void;
  /** The bytes that Lua may allocate. The default is 256 MiB. */
  memoryLimit?: number;
  /** The bytes of output after which Lua is stopped. The default is 16 MiB. */
  outputLimit?: number;
}

export interface RunOptions extends SourceOptions, SandboxOptions {
  /** What becomes of a warning about code that compiles. The default is `on`. */
  warnings?: "on" | "off" | "error";
}

export interface CompileOptions extends RunOptions {
  /** The default is `5.4`. */
  target?: Target;
  /** The default is `readable`. */
  layout?: Layout;
  sourceMap?: boolean;
  /** Two spaces in place of each tab. */
  indentWithSpaces?: boolean;
  /** Carries over the comments that stand on lines of their own. */
  keepComments?: boolean;
  /** Does not return the file's last expression. */
  noImplicitReturn?: boolean;
}

export interface LintOptions extends SourceOptions, SandboxOptions {
  target?: Target;
  /** Names that are no unknown globals. */
  globals?: readonly string[];
  /** Hosts whose globals are known, such as `busted` or `love`. */
  environments?: readonly string[];
  disabledRules?: readonly string[];
}

export interface FormatOptions extends SourceOptions {
  /** The spaces for each level, up to 16; 0 asks for tabs. The default is 2. */
  indent?: number;
  /** Lines with more columns are wrapped. By default none is. */
  width?: number;
}

/** Lines and columns count from 1, and a column counts code points. The end is just past the last character. */
export interface Place {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Puts `text` in place of `source.slice(from, to)`. */
export interface Edit {
  from: number;
  to: number;
  text: string;
}

export interface Fix {
  title: string;
  /** The program means the same afterwards. */
  safe: boolean;
  edits: Edit[];
}

export interface Diagnostic extends Place {
  severity: "error" | "warning";
  message: string;
  /** How to mend it. */
  hint?: string;
  /** That of a warning, such as `unknown-global`. */
  rule?: string;
  /** A second place that matters. */
  note?: Place & { message: string };
  fix?: Fix;
}

export interface Findings {
  diagnostics: Diagnostic[];
  /** The diagnostics as the commands print them. */
  report: string;
}

export interface Success extends Findings {
  ok: true;
  code: string;
  /** The same as `code`, but exact if the source has strings that are not UTF-8. */
  bytes: Uint8Array;
  /** JSON, version 3, if it was asked for. */
  sourceMap?: string;
}

export interface Failure extends Findings {
  ok: false;
}

export type Result = Success | Failure;

export interface RunResult extends Findings {
  /** It compiled, and ended with the status 0. */
  ok: boolean;
  /** That of `os.exit`, if the program called it. Otherwise 0, or 1 after any failure. */
  status: number;
  /** Both streams, in the order of writing. */
  output: string;
  /** A run-time error with its traceback, or the limit that the program has reached. */
  error?: string;
}

/** Bad source gives diagnostics. Only a wrong option, or a callback, makes a function throw. */
export interface Moonlatte {
  compile: (source: Source, options?: CompileOptions) => Result;
  /** Finds errors and likely mistakes. */
  lint: (source: Source, options?: LintOptions) => Findings;
  format: (source: Source, options?: FormatOptions) => Result;
  /** Gives a Lattelua program on one line. */
  minify: (source: Source, options?: SourceOptions) => Result;
  /** Runs a program in Lua 5.4. This blocks until it ends; to be able to stop it, call this in a worker. */
  run: (source: Source, options?: RunOptions) => RunResult;
}
