// The life of the language server: starting it, telling it the settings, and saying how to get it if it is missing.
import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  State,
  type RequestType,
} from "vscode-languageclient/node";
import { dialects } from "../languages/dialects";
import { expandPath, locateServer } from "./locate";

interface ServerSettings {
  trusted: boolean;
  /** A path or a name; true for the usual one on the PATH; false for none. */
  luaLanguageServer: string | boolean;
}

function pathSetting(name: string): string {
  const value = vscode.workspace.getConfiguration("moonlatte").get<unknown>(name);
  return expandPath(typeof value === "string" ? value : "", vscode.workspace.workspaceFolders?.[0]?.uri.fsPath);
}

function serverSettings(): ServerSettings {
  const settings = vscode.workspace.getConfiguration("moonlatte");
  // VS Code trusts a window with no folder without asking, but opening a downloaded file must not run its macros.
  const isTrusted = vscode.workspace.isTrusted && (vscode.workspace.workspaceFolders ?? []).length > 0;
  return {
    trusted: isTrusted && settings.get<boolean>("runMacros", true),
    luaLanguageServer: settings.get<boolean>("types", true) && (pathSetting("luaLanguageServerPath") || true),
  };
}

export class Server {
  private client: LanguageClient | undefined;
  /** Starts and stops wait their turn here, and requests wait for them. */
  private settled: Promise<void> = Promise.resolve();
  private readonly log = vscode.window.createOutputChannel("Moonlatte", { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when the same request may get another answer: after a start, or a change of settings. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.log,
      this.changed,
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.sendSettings()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.sendSettings()),
      vscode.workspace.onDidChangeConfiguration(async (event) => {
        if (event.affectsConfiguration("moonlatte.serverPath")) {
          await this.restart();
        } else if (event.affectsConfiguration("moonlatte")) {
          await this.sendSettings();
        }
      }),
    );
  }

  restart(): Promise<void> {
    void this.stop();
    return this.enqueue(() => this.start());
  }

  stop(): Promise<void> {
    return this.enqueue(async () => {
      const client = this.client;
      this.client = undefined;
      if (client?.isRunning()) {
        await client.dispose();
      }
    });
  }

  async request<Params, Result>(type: RequestType<Params, Result, void>, params: Params): Promise<Result> {
    await this.settled;
    if (!this.client?.isRunning()) {
      throw new Error("Moonlatte's language server is not running.");
    }
    return this.client.sendRequest<Result>(type.method, params);
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.settled = this.settled.then(step).catch((error: unknown) => {
      this.log.error(String(error));
    });
    return this.settled;
  }

  private async start(): Promise<void> {
    const location = await locateServer(pathSetting("serverPath"));
    if ("problem" in location) {
      void this.offerHelp(location.problem);
      return;
    }
    this.log.info(`Starting ${location.command} --lsp`);
    this.client = new LanguageClient(
      "moonlatte",
      "Moonlatte",
      { command: location.command, args: ["--lsp"] },
      {
        documentSelector: dialects.flatMap(({ id }) =>
          ["file", "untitled"].map((scheme) => ({ language: id, scheme })),
        ),
        initializationOptions: serverSettings,
        outputChannel: this.log,
      },
    );
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) {
        this.changed.fire();
      }
    });
    await this.client.start();
  }

  private async sendSettings(): Promise<void> {
    await this.settled;
    if (this.client?.isRunning()) {
      await this.client.sendNotification(DidChangeConfigurationNotification.type, {
        settings: { moonlatte: serverSettings() },
      });
      this.changed.fire();
    }
  }

  private async offerHelp(problem: string): Promise<void> {
    this.log.warn(problem);
    const [install, choose] = ["How to Install", "Set Its Path"];
    const advice = "Install Moonlatte, or set the path of its yue command.";
    const choice = await vscode.window.showWarningMessage(`${problem} ${advice}`, install, choose);
    if (choice === install) {
      await vscode.commands.executeCommand(
        "markdown.showPreview",
        vscode.Uri.joinPath(this.context.extensionUri, "readme.md"),
      );
    } else if (choice === choose) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "moonlatte.serverPath");
    }
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
