// Keeps the user's drafts in the browser, each under a key of its own, and remembers what was open.
// docs/playground.md gives the format.
import { readProgram, type Program } from "./program.js";

const DRAFT_PREFIX = "moonlatte.draft.";
const PLACE_KEY = "moonlatte.place";
const VERSION = 1;

export interface Draft {
  title: string;
  program: Program;
  /** False for what came from a link, until the user asks to run it. */
  mayRunMacros: boolean;
}

/** What a tab shows. An example has no draft to keep its settings in. */
export interface Place {
  key: string;
  target: string;
  layout: string;
  compat?: string;
}

/** A browser may forbid storage, or have no room left, and what is stored may be damaged. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function newDraftKey(): string {
  return `${DRAFT_PREFIX}${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
}

export function readDraft(key: string): Draft | undefined {
  return attempt(() => {
    const stored = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
    const program = stored.version === VERSION ? readProgram(stored) : undefined;
    return program && { title: String(stored.title), program, mayRunMacros: stored.mayRunMacros === true };
  });
}

/** By key, the newest first. */
export function listDrafts(): Map<string, Draft> {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(DRAFT_PREFIX))) ?? [];
  const drafts = new Map<string, Draft>();
  for (const key of keys.sort().reverse()) {
    const draft = readDraft(key);
    if (draft) {
      drafts.set(key, draft);
    }
  }
  return drafts;
}

/** Tells whether it could. */
export function writeDraft(key: string, { program, ...rest }: Draft): boolean {
  const wrote = attempt(() => {
    localStorage.setItem(key, JSON.stringify({ version: VERSION, ...rest, ...program }));
    return true;
  });
  return wrote ?? false;
}

export function removeDraft(key: string): void {
  attempt(() => {
    localStorage.removeItem(key);
  });
}

/** A reload returns to the tab's own place, and a new tab to the latest of any. */
export function readPlace(): Partial<Place> | undefined {
  return attempt(() => {
    const text = sessionStorage.getItem(PLACE_KEY) ?? localStorage.getItem(PLACE_KEY) ?? "";
    return { ...(JSON.parse(text) as object) };
  });
}

export function writePlace(place: Place): void {
  attempt(() => {
    sessionStorage.setItem(PLACE_KEY, JSON.stringify(place));
    localStorage.setItem(PLACE_KEY, JSON.stringify(place));
  });
}
