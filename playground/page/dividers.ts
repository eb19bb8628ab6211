// The gaps between the panes, which can be dragged, or moved with the arrow keys. A double click undoes that.
//
// A divider sets `--share` on its parent: the part of it that the pane before the divider takes.

const LEAST_PERCENT = 15;
const MOST_PERCENT = 85;
const STEP_PERCENT = 5;
const STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function connect(divider: HTMLElement, parent: HTMLElement): void {
  const percentAt = ({ x, y }: { x: number; y: number }): number => {
    const box = parent.getBoundingClientRect();
    return 100 * (divider.ariaOrientation === "vertical" ? (x - box.x) / box.width : (y - box.y) / box.height);
  };
  const findPercent = (): number => {
    const { x, y, width, height } = divider.getBoundingClientRect();
    return percentAt({ x: x + width / 2, y: y + height / 2 });
  };
  const announce = (): void => {
    divider.ariaValueNow = String(Math.round(findPercent()));
  };
  const moveTo = (percent: number): void => {
    parent.style.setProperty("--share", `${String(Math.min(Math.max(percent, LEAST_PERCENT), MOST_PERCENT))}%`);
    parent.classList.add("divided");
    announce();
  };
  divider.addEventListener("focus", announce);
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) {
      moveTo(percentAt(event));
    }
  });
  divider.addEventListener("dblclick", () => {
    parent.classList.remove("divided");
  });
  divider.addEventListener("keydown", ({ key }) => {
    const step = STEPS[key];
    if (step) {
      moveTo(findPercent() + step * STEP_PERCENT);
    }
  });
}

export function connectDividers(): void {
  for (const divider of document.querySelectorAll<HTMLElement>(".divider")) {
    if (divider.parentElement) {
      connect(divider, divider.parentElement);
    }
  }
}
