// The program that is open, and where it came from. Examples and shared programs never change: the first edit makes a
// new draft of them. So opening one thing cannot destroy another.
import examples from "built:examples";
import type { Dialect } from "../engine/api.js";
import { DIALECTS, dialectOfFile } from "../engine/dialects.js";
import { newProgram, readProgram, type Program } from "./program.js";
import * as storage from "./storage.js";

export interface Document extends storage.Draft {
  origin: "example" | "link" | "draft";
  /** An example's file name, or a draft's key in the storage. */
  key: string;
}

export const EXAMPLE_NAMES = Object.keys(examples);

export function findDocument(key: string): Document | undefined {
  const source = EXAMPLE_NAMES.includes(key) ? examples[key] : undefined;
  if (source !== undefined) {
    return { origin: "example", key, title: key, program: newProgram(source, dialectOfFile(key)), mayRunMacros: true };
  }
  const draft = storage.readDraft(key);
  return draft && { ...draft, origin: "draft", key };
}

export function greeting(dialect: Dialect): Document {
  return findDocument(`hello${DIALECTS[dialect].suffix}`) ?? emptyDocument({ dialect });
}

export function emptyDocument(settings: Partial<Program> & { dialect: Dialect }): Document {
  const program = { ...newProgram("", settings.dialect), ...settings, source: "" };
  return { origin: "draft", key: storage.newDraftKey(), title: unusedTitle("Untitled"), program, mayRunMacros: true };
}

export function sharedDocument(program: Program): Document {
  return { origin: "link", key: "link", title: "Shared program", program, mayRunMacros: false };
}

/** What was open last, apart from links. */
export function latestDocument(): Document {
  const place = storage.readPlace();
  const [newestDraft = ""] = storage.listDrafts().keys();
  const found = findDocument(String(place?.key)) ?? findDocument(newestDraft) ?? greeting("yuescript");
  if (found.origin === "example") {
    const { target, layout, compat } = place ?? {};
    found.program = readProgram({ ...found.program, target, layout, compat }) ?? found.program;
  }
  return found;
}

function rememberPlace({ origin, key, program }: Document): void {
  if (origin !== "link") {
    storage.writePlace({ key, target: program.target, layout: program.layout, compat: program.compat });
  }
}

function unusedTitle(stem: string): string {
  const titles = new Set(Array.from(storage.listDrafts().values(), (draft) => draft.title));
  let title = stem;
  for (let count = 2; titles.has(title); count++) {
    title = `${stem} ${String(count)}`;
  }
  return title;
}

/** Keeps the drafts of one tab saved. */
export class Saver {
  /** The source that the storage should hold for the open draft. If it holds another, a second tab has written that. */
  private saved: string | undefined;
  hasFailed = false;

  open(document: Document): void {
    this.saved = storage.readDraft(document.key)?.program.source;
    this.hasFailed = false;
    rememberPlace(document);
  }

  /** Returns the document after the change, which may be a new draft. */
  change(document: Document, change: Partial<Program>, mayRunMacros = document.mayRunMacros): Document {
    const changed = { ...document, program: { ...document.program, ...change }, mayRunMacros };
    const stored = storage.readDraft(document.key)?.program.source;
    const needsOwnDraft =
      document.origin === "draft"
        ? stored !== undefined && stored !== this.saved
        : change.source !== undefined || changed.program.dialect !== document.program.dialect;
    if (needsOwnDraft) {
      const stem = document.origin === "draft" ? document.title : `My ${document.title.toLowerCase()}`;
      Object.assign(changed, { origin: "draft", key: storage.newDraftKey(), title: unusedTitle(stem) });
    }
    if (changed.origin === "draft") {
      const { key, title, program } = changed;
      this.hasFailed = !storage.writeDraft(key, { title, program, mayRunMacros });
      this.saved = this.hasFailed ? this.saved : program.source;
    }
    rememberPlace(changed);
    return changed;
  }
}
