// Runs the program in a worker, and shows its output as text.
import { DIALECTS } from "../engine/dialects.js";
import { find, make, makeButton } from "./dom.js";
import type { Program } from "./program.js";
import { describeFailure, Stopped, type JobQueue } from "./workers.js";

// A browser lays out all of a block again when its text grows, so the output is cut into blocks. One ends at a line
// break, if there is any.
const BLOCK_LENGTH = 4000;
const BLOCK = new RegExp(`[^]{0,${String(BLOCK_LENGTH)}}\\n|[^]{1,${String(BLOCK_LENGTH)}}`, "gu");

export class Running {
  private readonly button = find("run", HTMLButtonElement);
  private readonly output = find("output", HTMLElement);
  private readonly state = find("run-state", HTMLElement);
  private current: Program | undefined;
  private unshown = "";
  private lastBlock: HTMLElement | undefined;

  constructor(
    private readonly runner: JobQueue,
    private readonly visitLine: (line: number) => void,
  ) {}

  get isRunning(): boolean {
    return this.current !== undefined;
  }

  stop(): void {
    this.runner.stop();
  }

  /** Ends any run without a word, and empties the pane. */
  clear(): void {
    this.stop();
    this.unshown = "";
    this.lastBlock = undefined;
    this.output.replaceChildren();
    this.output.style.removeProperty("--last-height");
    this.setState(undefined, "");
  }

  async run(source: Program): Promise<void> {
    const program = { ...source };
    // The pane grows with the output. It should not shrink only to grow again.
    const { offsetHeight } = this.output;
    this.clear();
    this.output.style.setProperty("--last-height", `${String(offsetHeight)}px`);
    this.setState(program, "Running…");
    let state: string;
    let ending: HTMLElement | undefined;
    try {
      const { status, error } = await this.runner.do("run", program, (text) => {
        this.write(text);
      });
      state = error ? "Failed" : status === 0 ? "Finished" : `Exited with status ${String(status)}`;
      ending = error ? this.describeError(error, program) : undefined;
    } catch (error) {
      state = "Stopped";
      const message = describeFailure(error, "The program", this.runner);
      ending = make("div", error instanceof Stopped ? "aside" : "failure", message);
    }
    if (this.current === program) {
      this.flush();
      ending ??= this.output.firstChild ? undefined : make("div", "aside", "The program printed nothing.");
      if (ending) {
        this.output.append(ending);
        // A traceback may be long, and its first line says the most.
        this.output.scrollTop = ending.offsetTop - this.output.offsetTop - this.output.clientHeight / 3;
      }
      this.setState(undefined, state);
    }
  }

  private setState(program: Program | undefined, state: string): void {
    this.current = program;
    this.state.textContent = state;
    this.button.classList.toggle("running", this.isRunning);
    find("run-label", HTMLElement).textContent = this.isRunning ? "Stop" : "Run";
  }

  private write(text: string): void {
    if (!this.unshown) {
      requestAnimationFrame(() => {
        this.flush();
      });
    }
    this.unshown += text;
  }

  private flush(): void {
    const { scrollHeight, scrollTop, clientHeight } = this.output;
    const followsEnd = scrollHeight - scrollTop - clientHeight < 40;
    if (this.unshown) {
      const texts = ((this.lastBlock?.textContent ?? "") + this.unshown).match(BLOCK) ?? [];
      const blocks = texts.map((text) => make("span", "block", text));
      this.lastBlock?.remove();
      this.lastBlock = blocks.at(-1);
      this.output.append(...blocks);
      this.output.scrollTop = followsEnd ? this.output.scrollHeight : scrollTop;
    }
    this.unshown = "";
  }

  /** Each `main.yue:12` in it leads to that line. */
  private describeError(error: string, { dialect }: Program): HTMLElement {
    const pieces = error.trimEnd().split(new RegExp(`(main\\${DIALECTS[dialect].suffix}:\\d+)`));
    const linked = pieces.map((piece, index) =>
      index % 2 === 0 ? piece : makeButton("link", this.visitLine.bind(null, Number(piece.split(":")[1])), piece),
    );
    return make("div", "failure", ...linked);
  }
}
