// Has jobs done in workers, so that no program can freeze the page.
import type { JobInput, JobName, JobResult, Order, Report } from "../worker/jobs.js";

/** What a worker is made from. Both are fetched once, so one that is stopped is replaced without the network. */
export interface Parts {
  module: WebAssembly.Module;
  scriptUrl: string;
}

export class Stopped extends Error {}
export class TimedOut extends Error {}

// The query of this script's address names the build, so that a cache cannot mix the files of two.
const BUILD = new URL(document.currentScript?.getAttribute("src") ?? "", location.href).search;

async function download(name: string): Promise<ArrayBuffer> {
  const response = await fetch(name + BUILD);
  if (!response.ok) {
    throw new Error(`${name} is missing`);
  }
  return response.arrayBuffer();
}

export async function loadParts(): Promise<Parts> {
  const [wasm, script] = await Promise.all([download("moonlatte.wasm"), download("worker.js")]);
  // Only a worker that is made from a blob inherits the page's Content-Security-Policy.
  const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return { module: await WebAssembly.compile(wasm), scriptUrl };
}

/** Does jobs one after another, in a worker that it starts when it needs one. */
export class JobQueue {
  private worker: Worker | undefined;
  private last: Promise<unknown> = Promise.resolve();
  private stops = 0;
  private abort: ((reason: Error) => void) | undefined;

  constructor(
    private readonly parts: Promise<Parts>,
    readonly limitSeconds: number,
  ) {}

  /** It is rejected with Stopped, with TimedOut, or with what went wrong in the worker. */
  do<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    onOutput?: (text: string) => void,
  ): Promise<JobResult<Name>> {
    const stops = this.stops;
    const result = this.last.then(async () => {
      const { module, scriptUrl } = await this.parts;
      if (stops !== this.stops) {
        throw new Stopped();
      }
      return this.send((this.worker ??= new Worker(scriptUrl)), { module, name, input }, onOutput);
    });
    this.last = result.catch(() => undefined);
    return result as Promise<JobResult<Name>>;
  }

  /** Ends the job in progress, and those that wait. */
  stop(): void {
    this.stops++;
    this.abort?.(new Stopped());
  }

  private send(worker: Worker, order: Order, onOutput?: (text: string) => void): Promise<unknown> {
    let timer: number | undefined;
    return new Promise((resolve, reject) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.abort = undefined;
        worker.onmessage = worker.onerror = null;
      };
      const abort = (reason: Error): void => {
        finish();
        worker.terminate();
        this.worker = undefined;
        reject(reason);
      };
      this.abort = abort;
      worker.onerror = (event) => {
        abort(new Error(event.message || "the worker could not start"));
      };
      worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
        if (report.kind === "started") {
          timer = setTimeout(abort, this.limitSeconds * 1000, new TimedOut());
        } else if (report.kind === "output") {
          onOutput?.(report.text);
        } else if (report.kind === "failed") {
          abort(new Error(report.message));
        } else {
          finish();
          resolve(report.result);
        }
      };
      worker.postMessage(order);
    });
  }
}

/** Words the rejection of a job, for a sentence about `subject`. */
export function describeFailure(error: unknown, subject: string, queue: JobQueue): string {
  if (error instanceof TimedOut) {
    return `${subject} was stopped after ${String(queue.limitSeconds)} seconds. It may be in an endless loop.`;
  }
  return error instanceof Stopped ? `${subject} was stopped.` : `${subject} failed: ${messageOf(error)}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
