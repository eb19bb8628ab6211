// Turns the compiler's lines of JSON, which docs/errors.md describes, into diagnostics.
import type { Diagnostic, Findings, Place, Source } from "./api.js";
import type { Reply } from "./bridge.js";
import { decode, indexer } from "./text.js";

interface JsonPlace {
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  message: string;
}

interface JsonDiagnostic extends JsonPlace {
  severity: "error" | "warning";
  rule?: string;
  hint?: string;
  note?: JsonPlace;
  fix?: { title: string; safe: boolean; edits: { start: number; end: number; text: string }[] };
}

function readPlace(json: JsonPlace): Place & { message: string } {
  const { message, line, column } = json;
  return { message, line, column, endLine: json.end_line, endColumn: json.end_column };
}

export function readFindings(reply: Reply, source: Source): Findings {
  let indexOf: ((offset: number) => number) | undefined;
  const lines = decode(reply.texts.diagnostics).split("\n").filter(Boolean);
  const diagnostics = lines.map((line): Diagnostic => {
    const json = JSON.parse(line) as JsonDiagnostic;
    const { severity, rule, hint, note, fix } = json;
    const diagnostic: Diagnostic = { severity, ...readPlace(json), ...(rule && { rule }), ...(hint && { hint }) };
    if (note) {
      diagnostic.note = readPlace(note);
    }
    if (fix) {
      const index = (indexOf ??= indexer(source));
      const edits = fix.edits.map(({ start, end, text }) => ({ from: index(start), to: index(end), text }));
      diagnostic.fix = { title: fix.title, safe: fix.safe, edits };
    }
    return diagnostic;
  });
  return { diagnostics, report: decode(reply.texts.report) };
}

/** For a failure that has no place of its own. */
export function failAtStart(message: string, fileName: string): Findings {
  return {
    diagnostics: [{ severity: "error", message, line: 1, column: 1, endLine: 1, endColumn: 1 }],
    report: `${fileName}:1:1: error: ${message}\n`,
  };
}
