// The Lua of a source, beside it. The view follows each edit, and the cursor in either marks its lines in the other.
import * as vscode from "vscode";
import { RequestType, type TextDocumentIdentifier } from "vscode-languageclient/node";
import { messageOf, type Server } from "./server";

interface GeneratedLua {
  lua: string | null;
  error: string | null;
  /** The source line of each line of the Lua. */
  lines: (number | null)[];
}

const generatedLua = new RequestType<{ textDocument: TextDocumentIdentifier }, GeneratedLua, void>(
  "moonlatte/generatedLua",
);

const scheme = "moonlatte-lua";
const typingPauseMs = 100;

// A view's address holds that of its source, and ends in `.lua` so that the view is highlighted as Lua.
function viewOf(source: vscode.Uri): vscode.Uri {
  return vscode.Uri.from({ scheme, path: `${source.path}.lua`, query: source.toString() });
}

function sourceOf(view: vscode.Uri): vscode.Uri {
  return vscode.Uri.parse(view.query);
}

function editorsOf(uri: vscode.Uri): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document.uri.toString() === uri.toString());
}

export class LuaViews implements vscode.TextDocumentContentProvider {
  /** The latest answer for each open view, by the view's address. */
  private readonly answers = new Map<string, GeneratedLua>();
  private timer: NodeJS.Timeout | undefined;
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  private readonly matchStyle = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("editor.hoverHighlightBackground"),
  });
  private readonly errorStyle = vscode.window.createTextEditorDecorationType({
    after: { color: new vscode.ThemeColor("editorError.foreground"), margin: "0 0 0 2em" },
  });

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      this.changed,
      this.matchStyle,
      this.errorStyle,
      vscode.workspace.registerTextDocumentContentProvider(scheme, this),
      server.onDidChange(() => {
        this.refreshSoon();
      }),
      // An edit to another file counts too, since it may define a macro or a setting.
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.scheme === scheme) {
          this.decorate();
        } else if (document.uri.scheme !== "output") {
          this.refreshSoon();
        }
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.answers.delete(uri.toString())),
      vscode.window.onDidChangeTextEditorSelection(() => {
        this.decorate();
      }),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        const answer = this.answers.get(textEditor.document.uri.toString());
        if (answer) {
          this.showError(textEditor, answer.error);
        }
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.refreshSoon();
      }),
    );
  }

  async show(source: vscode.Uri): Promise<void> {
    const options = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true, preview: false };
    await vscode.window.showTextDocument(viewOf(source), options);
  }

  async provideTextDocumentContent(view: vscode.Uri): Promise<string> {
    const answer = await this.ask(sourceOf(view));
    // While the source gives no Lua at all, the last that it gave is more use than an empty page.
    const shown =
      answer.lua === null ? { ...answer, ...this.answers.get(view.toString()), error: answer.error } : answer;
    this.answers.set(view.toString(), shown);
    this.decorate();
    return shown.lua ?? "";
  }

  private async ask(source: vscode.Uri): Promise<GeneratedLua> {
    try {
      await vscode.workspace.openTextDocument(source);
      return await this.server.request(generatedLua, { textDocument: { uri: source.toString() } });
    } catch (error) {
      return { lua: null, error: messageOf(error), lines: [] };
    }
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const { document } of vscode.window.visibleTextEditors) {
        if (document.uri.scheme === scheme) {
          this.changed.fire(document.uri);
        }
      }
    }, typingPauseMs);
  }

  private decorate(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.matchStyle, []);
    }
    for (const view of vscode.window.visibleTextEditors) {
      const answer = this.answers.get(view.document.uri.toString());
      if (answer) {
        this.showError(view, answer.error);
        for (const source of editorsOf(sourceOf(view.document.uri))) {
          this.markMatchingLines(source, view, answer.lines);
        }
      }
    }
  }

  // As a decoration, the error moves no line and is not copied with the Lua. It stays on the top line in view.
  private showError(view: vscode.TextEditor, error: string | null): void {
    const top = view.visibleRanges[0]?.start.line ?? 0;
    const range = view.document.lineAt(Math.min(top, view.document.lineCount - 1)).range;
    const renderOptions = { after: { contentText: error?.split("\n")[0] } };
    view.setDecorations(this.errorStyle, error === null ? [] : [{ range, renderOptions }]);
  }

  private markMatchingLines(source: vscode.TextEditor, view: vscode.TextEditor, lines: (number | null)[]): void {
    if (vscode.window.activeTextEditor === source) {
      this.mark(
        view,
        lines.flatMap((sourceLine, luaLine) => (sourceLine === source.selection.active.line ? [luaLine] : [])),
      );
    } else if (vscode.window.activeTextEditor === view) {
      const sourceLine = lines[view.selection.active.line];
      this.mark(source, typeof sourceLine === "number" ? [sourceLine] : []);
    }
  }

  private mark(editor: vscode.TextEditor, lines: number[]): void {
    const ranges = lines.map((line) => new vscode.Range(line, 0, line, 0));
    editor.setDecorations(this.matchStyle, ranges);
    if (ranges[0]) {
      editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }
}
