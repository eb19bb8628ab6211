// A worker, which carries out the page's orders one at a time.
import { Compiler } from "../engine/compiler.js";
import { JOBS, type Context, type Order, type Report } from "./jobs.js";

// A busy worker has no timers, so output that is held back waits for the next write, and is lost if the program is
// stopped first. So a finished line is always sent at once, and a part of one unless there have been very many.
const PROMPT_WRITES = 5000;
const GATHERING_MS = 50;

let compilers: Record<"full" | "inert", Compiler> | undefined;

function send(report: Report): void {
  postMessage(report);
}

class Outbox {
  private text = "";
  private writes = 0;
  private sentAt = 0;

  readonly write = (text: string): void => {
    this.text += text;
    if (++this.writes <= PROMPT_WRITES || text.includes("\n") || performance.now() - this.sentAt > GATHERING_MS) {
      this.flush();
    }
  };

  flush(): void {
    if (this.text) {
      send({ kind: "output", text: this.text });
    }
    this.text = "";
    this.sentAt = performance.now();
  }
}

addEventListener("message", ({ data: order }: MessageEvent<Order>) => {
  const outbox = new Outbox();
  send({ kind: "started" });
  try {
    compilers ??= { full: new Compiler(order.module), inert: new Compiler(order.module, { detectsMacrosOnly: true }) };
    const compiler = order.name === "run" || order.name === "compileWithMacros" ? compilers.full : compilers.inert;
    const job = JOBS[order.name] as (context: Context, input: Order["input"]) => unknown;
    const result = job({ compiler, onOutput: outbox.write }, order.input);
    outbox.flush();
    send({ kind: "done", result });
  } catch (error) {
    outbox.flush();
    send({ kind: "failed", message: String(error) });
  }
});
