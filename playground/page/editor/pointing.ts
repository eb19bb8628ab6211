// Lights up the Lua that a piece of source became, and the reverse, under the pointer or the cursor.
import type { Extension, Text } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { decode } from "@jridgewell/sourcemap-codec";
import type { Colour } from "../../worker/jobs.js";
import { Layer, type Span } from "./common.js";

type Side = "source" | "lua";
type Pair = Record<Side, Span>;

/** What ties the two texts together: the source map's mappings, and the source's tokens. */
interface Correspondence {
  mappings: string;
  colours: Colour[];
}

const SIDES: Side[] = ["source", "lua"];
const REST_MS = 300;
const TYPING_REST_MS = 700;
const TWO_LETTERS = /^[\w\u0080-\uffff]{2}$/;
const PIECE = Decoration.mark({ class: "pointed" });
const LINE = Decoration.line({ class: "pointed-line" });

/**
 * A source map gives only starts. A piece runs to the next start or stop, or to the end of its line, less any spaces
 * there.
 */
function spansFrom(text: Text, starts: number[], stops: number[] = []): Map<number, Span> {
  const sorted = [...new Set([...starts, ...stops])].sort((a, b) => a - b);
  return new Map(
    sorted.map((from, index) => {
      const end = Math.min(sorted[index + 1] ?? Infinity, text.lineAt(from).to);
      return [from, { from, to: from + text.sliceString(from, end).trimEnd().length }];
    }),
  );
}

/** A block's `end` is mapped to the last character of its source, which may be in the middle of a word. */
function startOfWord(source: string, position: number): number {
  while (position > 0 && TWO_LETTERS.test(source.slice(position - 1, position + 1))) {
    position--;
  }
  return position;
}

function offsetIn(text: Text, lineIndex: number, column: number): number {
  const line = text.line(Math.min(lineIndex + 1, text.lines));
  return Math.min(line.from + column, line.to);
}

function readPairs({ mappings, colours }: Correspondence, source: Text, lua: Text): Pair[] {
  const sourceText = source.toString();
  const starts = decode(mappings).flatMap((segments, luaLine) =>
    segments.map(([luaColumn, , line = 0, column = 0]) => ({
      lua: offsetIn(lua, luaLine, luaColumn),
      source: startOfWord(sourceText, offsetIn(source, line, column)),
    })),
  );
  const startsIn = (side: Side): number[] => starts.map((start) => start[side]);
  const comments = colours.filter(({ kind }) => kind === "comment").map(({ from }) => from);
  const sourceSpans = spansFrom(source, startsIn("source"), comments);
  const luaSpans = spansFrom(lua, startsIn("lua"));
  return starts.flatMap((start) => {
    const pair = { source: sourceSpans.get(start.source), lua: luaSpans.get(start.lua) };
    return pair.source && pair.lua ? { source: pair.source, lua: pair.lua } : [];
  });
}

export class Pointing {
  private readonly layer = new Layer();
  private views: Record<Side, EditorView> | undefined;
  private correspondence: Correspondence | undefined;
  /** Worked out when they are first needed, since most are replaced at the next key. */
  private pairs: Pair[] | undefined;
  private chosen: Span | undefined;
  /** Whose cursor has pointed last, since the texts changed. */
  private cursorSide: Side | undefined;
  private restTimer: number | undefined;

  extension(side: Side): Extension {
    return [
      this.layer.extension,
      EditorView.domEventHandlers({
        mousemove: (event, view) => {
          clearTimeout(this.restTimer);
          // A change to the text's elements would upset the browser while it drags a selection.
          if (event.buttons === 0) {
            const position = view.posAtCoords(event);
            this.point(side, position);
            // The Lua follows a pointer that rests. The source stays where the user is working.
            if (side === "source") {
              this.restTimer = setTimeout(this.point.bind(this), REST_MS, side, position, true);
            }
          }
        },
        mouseleave: () => {
          clearTimeout(this.restTimer);
          // A tap outside counts as leaving too, and on a phone it is what shows the other pane.
          this.pointAtCursor(this.cursorSide, false);
        },
      }),
      EditorView.updateListener.of(({ selectionSet, docChanged }) => {
        if (selectionSet && !docChanged) {
          queueMicrotask(this.pointAtCursor.bind(this, side));
        }
      }),
    ];
  }

  attach(views: Record<Side, EditorView>): void {
    this.views = views;
  }

  /** It must be that of the two texts as they are now; `undefined` if there is none. */
  setCorrespondence(correspondence: Correspondence | undefined): void {
    clearTimeout(this.restTimer);
    this.correspondence = correspondence;
    this.pairs = this.chosen = this.cursorSide = undefined;
    this.light([], []);
    // Once the user stops typing, the Lua of that place comes into view.
    if (correspondence && this.views?.source.hasFocus) {
      this.restTimer = setTimeout(this.pointAtCursor.bind(this), TYPING_REST_MS, "source");
    }
  }

  private pointAtCursor(side: Side | undefined, scrolls = true): void {
    const selection = side && this.views?.[side].state.selection.main;
    this.cursorSide = side;
    this.point(side ?? "source", selection?.empty ? selection.head : null, scrolls);
  }

  private point(side: Side, position: number | null, scrolls = false): void {
    const views = this.views;
    if (!views || !this.correspondence) {
      return;
    }
    const source = views.source.state.doc;
    const pairs = (this.pairs ??= readPairs(this.correspondence, source, views.lua.state.doc));
    const nearest = position === null ? undefined : findNearest(pairs, side, position, views[side].state.doc);
    if (nearest?.source === this.chosen && !scrolls) {
      return;
    }
    this.chosen = nearest?.source;
    if (!nearest) {
      this.light([], []);
      return;
    }
    const line = source.lineAt(nearest.source.from);
    const exact = pairs.filter((pair) => pair.source === nearest.source);
    this.light(
      exact,
      pairs.filter((pair) => pair.source.from >= line.from && pair.source.from <= line.to),
    );
    if (scrolls) {
      const other = side === "lua" ? "source" : "lua";
      const place = (exact[0] ?? nearest)[other].from;
      views[other].dispatch({ effects: EditorView.scrollIntoView(place, { yMargin: 60 }) });
    }
  }

  private light(pieces: Pair[], lines: Pair[]): void {
    for (const side of SIDES) {
      const view = this.views?.[side];
      if (view) {
        const spans = joinNeighbours(
          pieces.map((pair) => pair[side]),
          view.state.doc,
        );
        const lineStarts = new Set(lines.map((pair) => view.state.doc.lineAt(pair[side].from).from));
        const ranges = [
          ...spans.map(({ from, to }) => PIECE.range(from, to)),
          ...Array.from(lineStarts, (from) => LINE.range(from)),
        ];
        this.layer.set(view, Decoration.set(ranges, true));
      }
    }
  }
}

/** The last piece on the position's line that starts at or before it, or else the line's first. */
function findNearest(pairs: Pair[], side: Side, position: number, text: Text): Pair | undefined {
  const line = text.lineAt(position);
  const onLine = pairs
    .filter((pair) => pair[side].from >= line.from && pair[side].from <= line.to)
    .sort((a, b) => a[side].from - b[side].from);
  return onLine.filter((pair) => pair[side].from <= position).at(-1) ?? onLine[0];
}

/** Pieces with only spaces between them read better as one. They must be in order. */
function joinNeighbours(spans: Span[], text: Text): Span[] {
  const joined: Span[] = [];
  for (const span of spans.filter(({ from, to }) => from < to)) {
    const last = joined.at(-1);
    if (last && /^ *$/.test(text.sliceString(last.to, Math.max(last.to, span.from)))) {
      last.to = span.to;
    } else {
      joined.push({ ...span });
    }
  }
  return joined;
}
