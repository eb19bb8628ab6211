// Compiles at every key, and shows the colours, the problems and the Lua.
//
// One worker analyses the source and never runs any of it. If that finds macros, a second worker compiles the source
// again. So an endless macro costs only the Lua, and the editor goes on working.
import type { EditorView } from "@codemirror/view";
import type { Analysis } from "../worker/jobs.js";
import type { Document } from "./documents.js";
import { find, Notice, type Action } from "./dom.js";
import { changeTo } from "./editor/common.js";
import type { Pointing } from "./editor/pointing.js";
import { showColours } from "./editor/source.js";
import { showProblems } from "./problems.js";
import { MAX_SOURCE_LENGTH } from "./program.js";
import { describeFailure, type JobQueue } from "./workers.js";

// Most macros are done sooner, and a notice would only flicker.
const PATIENCE_MS = 700;

export interface Surroundings {
  sourceView: EditorView;
  luaView: EditorView;
  pointing: Pointing;
  analyst: JobQueue;
  macroRunner: JobQueue;
  allowMacros: () => void;
}

export class Compiling {
  private readonly notice = new Notice("lua-notice");
  private readonly pane = find("lua-pane", HTMLElement);
  private wanted: Document | undefined;
  private isAnalysing = false;

  constructor(private readonly page: Surroundings) {}

  /** Forgets what belonged to another program. */
  clear(): void {
    this.setLua("");
    this.notice.hide();
    showProblems(this.page.sourceView, []);
  }

  update(document: Document): void {
    this.wanted = document;
    this.pane.ariaBusy = "true";
    this.page.pointing.setCorrespondence(undefined);
    this.page.macroRunner.stop();
    if (!this.isAnalysing) {
      void this.catchUp();
    }
  }

  // Keys that come during an analysis are taken together by the next.
  private async catchUp(): Promise<void> {
    this.isAnalysing = true;
    for (let done: Document | undefined; this.wanted && this.wanted !== done;) {
      done = this.wanted;
      await this.analyse(done);
    }
    this.isAnalysing = false;
  }

  private async analyse(document: Document): Promise<void> {
    const { analyst, sourceView, allowMacros } = this.page;
    const analysis = await (document.program.source.length > MAX_SOURCE_LENGTH
      ? excused(`The playground takes up to ${MAX_SOURCE_LENGTH.toLocaleString("en")} characters.`)
      : analyst
          .do("analyse", document.program)
          .catch((error: unknown) => excused(describeFailure(error, "The compiler", analyst))));
    if (document !== this.wanted) {
      return;
    }
    showColours(sourceView, analysis.colours);
    if (!analysis.needsMacros) {
      this.show(analysis);
    } else if (document.mayRunMacros) {
      void this.runMacros(document, analysis);
    } else {
      const excuse = "This shared program has macros, which are code that runs while it compiles.";
      this.show({ ...analysis, excuse }, ["Run the macros", allowMacros]);
    }
  }

  private async runMacros(document: Document, { diagnostics, colours }: Analysis): Promise<void> {
    const { macroRunner, sourceView } = this.page;
    const timer = setTimeout(() => {
      showProblems(sourceView, diagnostics);
      this.notice.keep("The macros are running…", ["Stop", macroRunner.stop.bind(macroRunner)]);
    }, PATIENCE_MS);
    const translation = await macroRunner
      .do("compileWithMacros", document.program)
      .catch((error: unknown) => describeFailure(error, "A macro", macroRunner))
      .finally(() => {
        clearTimeout(timer);
      });
    if (document !== this.wanted) {
      return;
    }
    if (typeof translation === "string") {
      const retry = (): void => {
        this.update({ ...(this.wanted ?? document) });
      };
      this.show({ diagnostics, colours, excuse: translation }, ["Try again", retry]);
    } else {
      this.show({ ...translation, colours });
    }
  }

  // While the source is broken the last good Lua stays, dimmed, so that the pane does not blink at every key.
  private show({ diagnostics, lua, excuse, colours }: Omit<Analysis, "needsMacros">, ...actions: Action[]): void {
    showProblems(this.page.sourceView, diagnostics);
    if (lua) {
      this.setLua(lua.code);
      this.page.pointing.setCorrespondence({ mappings: lua.mappings, colours });
    }
    if (excuse) {
      this.notice.keep(excuse, ...actions);
    } else {
      this.notice.hide();
    }
    const hasOldLua = !lua && this.page.luaView.state.doc.length > 0;
    find("lua-state", HTMLElement).textContent = hasOldLua ? "Out of date" : lua || excuse ? "" : "Has errors";
    find("copy-lua", HTMLButtonElement).disabled = !lua;
    this.pane.classList.toggle("stale", !lua);
    this.pane.ariaBusy = "false";
  }

  private setLua(code: string): void {
    const view = this.page.luaView;
    view.dispatch({ changes: changeTo(view.state, code) });
  }
}

function excused(excuse: string): Promise<Analysis> {
  return Promise.resolve({ colours: [], diagnostics: [], needsMacros: false, excuse });
}
