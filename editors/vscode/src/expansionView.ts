// The code that the macro call under the cursor expands to, beside the source.
import * as vscode from "vscode";
import { RequestType, type TextDocumentPositionParams } from "vscode-languageclient/node";
import { messageOf, type Server } from "./server";

const macroExpansion = new RequestType<TextDocumentPositionParams, { expansion: string } | null, void>(
  "moonlatte/macroExpansion",
);

const view = vscode.Uri.from({ scheme: "moonlatte-expansion", path: "/expansion.yue" });

export class ExpansionView implements vscode.TextDocumentContentProvider {
  private expansion = "";
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(this.changed, vscode.workspace.registerTextDocumentContentProvider(view.scheme, this));
  }

  provideTextDocumentContent(): string {
    return this.expansion;
  }

  async show(source: vscode.TextEditor): Promise<void> {
    const { line, character } = source.selection.active;
    try {
      const textDocument = { uri: source.document.uri.toString() };
      const answer = await this.server.request(macroExpansion, { textDocument, position: { line, character } });
      if (answer === null) {
        void vscode.window.showInformationMessage("There is no macro call at the cursor.");
        return;
      }
      this.expansion = answer.expansion;
    } catch (error) {
      void vscode.window.showWarningMessage(messageOf(error));
      return;
    }
    this.changed.fire(view);
    await vscode.window.showTextDocument(view, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }
}
