// The extension's entry points. They join the server, the views and the commands that package.json declares.
import * as vscode from "vscode";
import { alignClauses } from "./clauses";
import { ExpansionView } from "./expansionView";
import { LuaViews } from "./luaView";
import { Server } from "./server";

let runningServer: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (runningServer = new Server(context));
  const luaViews = new LuaViews(context, server);
  const expansionView = new ExpansionView(context, server);
  context.subscriptions.push(
    alignClauses(),
    // The button above an editor passes its file, which need not be the active one.
    vscode.commands.registerCommand("moonlatte.showLua", async (file?: vscode.Uri) => {
      const source = file ?? vscode.window.activeTextEditor?.document.uri;
      if (source) {
        await luaViews.show(source);
      }
    }),
    vscode.commands.registerTextEditorCommand("moonlatte.expandMacro", (editor) => void expansionView.show(editor)),
    vscode.commands.registerCommand("moonlatte.restartServer", () => server.restart()),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await runningServer?.stop();
}
