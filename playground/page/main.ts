// The page's entry: it holds the open document, and connects the controls to the parts that do the work.
import { undo } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import type { Answer, Question } from "../engine/compiler.js";
import { Compiling } from "./compiling.js";
import { copyLink, fillSettings, readSetting, SETTINGS, share, showPrograms, showSettings } from "./controls.js";
import { connectDividers } from "./dividers.js";
import * as documents from "./documents.js";
import { copyText, find, Notice, onClick, showPane, toast, type Action, type Pane } from "./dom.js";
import { assistance } from "./editor/assistance.js";
import { newLuaView } from "./editor/lua.js";
import { Pointing } from "./editor/pointing.js";
import { goTo, newSourceState } from "./editor/source.js";
import { readLink } from "./link.js";
import { MAX_SOURCE_LENGTH, type Program } from "./program.js";
import { rename, rewrite } from "./rewriting.js";
import { Running } from "./running.js";
import { removeDraft } from "./storage.js";
import { JobQueue, loadParts, messageOf } from "./workers.js";

const ANALYSIS_SECONDS = 30;
const MACRO_SECONDS = 5;
const RUN_SECONDS = 10;

const parts = loadParts();
const analyst = new JobQueue(parts, ANALYSIS_SECONDS);
const notice = new Notice("notice");
const saver = new documents.Saver();
const pointing = new Pointing();
const sourceView = new EditorView({ parent: find("source", HTMLElement) });
const luaView = newLuaView(find("lua", HTMLElement), pointing.extension("lua"));
const macroRunner = new JobQueue(parts, MACRO_SECONDS);
const compiling = new Compiling({ sourceView, luaView, pointing, analyst, macroRunner, allowMacros });
const running = new Running(new JobQueue(parts, RUN_SECONDS), visitLine);
const dismiss: Action = ["Dismiss", notice.hide.bind(notice)];

let current = documents.latestDocument();

const sourceExtensions = [
  pointing.extension("source"),
  assistance(ask),
  EditorView.updateListener.of(({ docChanged, state }) => {
    if (docChanged) {
      change({ source: state.doc.toString() });
    }
  }),
];

async function ask(question: Question): Promise<Answer> {
  if (current.program.source.length > MAX_SOURCE_LENGTH) {
    return { items: [], refusal: "the program is too large" };
  }
  const answer = analyst.do("ask", { ...current.program, ...question });
  return answer.catch((error: unknown) => ({ items: [], refusal: messageOf(error) }));
}

/** The address has a fragment only while it tells what the page shows. */
function dropLink(): void {
  if (location.hash) {
    history.replaceState(null, "", location.pathname + location.search);
  }
}

/** Returns false if the user would rather stay. */
function open(document: documents.Document): boolean {
  if (saver.hasFailed && !confirm("This program could not be saved. Leave it all the same?")) {
    dropLink();
    showPrograms(current);
    return false;
  }
  sourceView.setState(newSourceState(document.program.source, sourceExtensions));
  // The editor has made every line break a plain \n, as the analysis needs.
  current = { ...document, program: { ...document.program, source: sourceView.state.doc.toString() } };
  saver.open(current);
  if (current.origin !== "link") {
    dropLink();
  }
  notice.hide();
  running.clear();
  compiling.clear();
  compiling.update(current);
  showSettings(current.program);
  showPrograms(current);
  return true;
}

function change(fields: Partial<Program>, mayRunMacros?: boolean): void {
  const { key } = current;
  const hadFailed = saver.hasFailed;
  current = saver.change(current, fields, mayRunMacros);
  if (current.key !== key) {
    dropLink();
    notice.hide();
    showPrograms(current);
  }
  if (saver.hasFailed) {
    notice.keep("This browser does not let the playground save your work. Use Share to keep it in a link.");
  } else if (hadFailed || fields.source !== undefined) {
    notice.hide();
  }
  showSettings(current.program);
  compiling.update(current);
}

function allowMacros(): void {
  if (!current.mayRunMacros) {
    change({}, true);
    notice.hide();
  }
}

function changeSetting(fields: Partial<Program>): void {
  if (fields.dialect && fields.dialect !== current.program.dialect && current.origin === "example") {
    // An example makes no sense in another dialect.
    const example = documents.greeting(fields.dialect);
    openKeepingSettings({ ...example, program: { ...example.program, ...fields } });
  } else {
    change(fields);
  }
}

/** A draft has settings of its own, but examples are compared under the same ones. */
function openKeepingSettings(document: documents.Document): void {
  const { target, layout } = current.program;
  open(document.origin === "example" ? { ...document, program: { ...document.program, target, layout } } : document);
}

async function openLink({ isFirst = false } = {}): Promise<void> {
  const { hash } = location;
  const outcome = await readLink(hash.slice(1)).catch(messageOf);
  if (location.hash !== hash) {
    return;
  }
  if (typeof outcome === "string") {
    // The user's own program stays as it is, with its history and its output.
    if (isFirst || current.origin === "link") {
      open(documents.latestDocument());
    }
    dropLink();
    notice.show(outcome, dismiss);
  } else if (open(documents.sharedDocument(outcome))) {
    showPane("source");
    notice.show("This program came in a link. Nothing in it runs until you ask. Your own are in the menu.", dismiss);
  }
}

function deleteDraft(): void {
  const deleted = current;
  removeDraft(deleted.key);
  saver.hasFailed = false;
  open(documents.latestDocument());
  const restore = (): void => {
    open(deleted);
    change({});
    sourceView.focus();
  };
  notice.show(`Deleted “${deleted.title}”.`, ["Undo", restore], dismiss);
  find("programs", HTMLSelectElement).focus();
}

function visitLine(line: number): void {
  const { doc } = sourceView.state;
  showPane("source");
  goTo(sourceView, doc.line(Math.min(Math.max(line, 1), doc.lines)).from);
}

function runOrStop(): void {
  if (running.isRunning) {
    running.stop();
  } else {
    allowMacros();
    showPane("output");
    void running.run(current.program);
  }
}

const format = (): Promise<boolean> => rewrite(sourceView, analyst, "format", current.program);

// A phone has no key to bring the comments and the lines back.
async function minify(): Promise<void> {
  if (await rewrite(sourceView, analyst, "minify", current.program)) {
    const restore = (): void => {
      undo(sourceView);
      find("minify", HTMLButtonElement).focus();
    };
    notice.show("The program is now on one line, without its comments.", ["Undo", restore], dismiss);
  }
}

function findShortcut(event: KeyboardEvent): (() => unknown) | undefined {
  const hasCommand = event.ctrlKey || event.metaKey;
  if (hasCommand && event.key === "Enter") {
    return runOrStop;
  }
  if (hasCommand && !event.altKey && event.key === "s") {
    return () => share(current.program);
  }
  // On a Mac, Alt changes the letter that the key gives.
  if (event.shiftKey && event.altKey && event.code === "KeyF") {
    return format;
  }
  return event.key === "F2" ? () => rename(sourceView, ask) : undefined;
}

function connectControls(): void {
  for (const setting of SETTINGS) {
    find(setting, HTMLSelectElement).addEventListener("change", () => {
      changeSetting(readSetting(setting));
    });
  }
  const programs = find("programs", HTMLSelectElement);
  programs.addEventListener("change", () => {
    openKeepingSettings(documents.findDocument(programs.value) ?? current);
  });
  onClick("new", () => {
    open(documents.emptyDocument(current.program));
    showPane("source");
    sourceView.focus();
  });
  onClick("delete", deleteDraft);
  onClick("run", runOrStop);
  onClick("format", format);
  onClick("minify", minify);
  onClick("rename", () => rename(sourceView, ask));
  onClick("share", () => share(current.program));
  onClick("copy-link", copyLink);
  onClick("copy-lua", async () => {
    toast((await copyText(luaView.state.doc.toString())) ? "The Lua is on the clipboard." : "The browser refused.");
  });
  onClick("help", () => {
    find("help-dialog", HTMLDialogElement).showModal();
  });
  for (const button of document.querySelectorAll("dialog .close")) {
    button.addEventListener("click", () => button.closest("dialog")?.close());
  }
  for (const tab of document.querySelectorAll<HTMLElement>("#tabs button")) {
    tab.addEventListener("click", () => {
      showPane(tab.dataset.pane as Pane);
    });
  }
}

function connectWindow(): void {
  const takeShortcut = (event: KeyboardEvent): void => {
    const action = document.querySelector("dialog[open]") ? undefined : findShortcut(event);
    if (action) {
      event.preventDefault();
      event.stopPropagation();
      // A key that is held down would start and stop the program by turns.
      if (!event.repeat) {
        action();
      }
    }
  };
  addEventListener("keydown", takeShortcut, { capture: true });
  addEventListener("hashchange", () => {
    if (location.hash) {
      void openLink();
    } else if (current.origin === "link") {
      open(documents.latestDocument());
    }
  });
  addEventListener("storage", () => {
    showPrograms(current);
  });
  addEventListener("beforeunload", (event) => {
    if (saver.hasFailed) {
      event.preventDefault();
    }
  });
}

pointing.attach({ source: sourceView, lua: luaView });
fillSettings();
connectControls();
connectWindow();
connectDividers();
parts.catch((error: unknown) => {
  notice.show(`The compiler could not be loaded: ${messageOf(error)}. This page must be served over HTTP.`);
});
if (location.hash) {
  void openLink({ isFirst: true });
} else {
  open(current);
}
