// A page of a file, as offsets, hex and ASCII, with the hits coloured.

import { NO_SPANS, type Span, type Spans, spansWithin } from "../spans.js";
import { byId, element, hue } from "../ui/dom.js";

const ROWS = 18;
/** A row of 16 bytes needs this many pixels. */
const FULL_ROW_WIDTH = 590;
const MAX_HITS_ON_PAGE = 10_000;

export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

export class HexView {
  readonly #host = byId("signatures-view");
  readonly #back = byId<HTMLButtonElement>("signatures-back");
  readonly #next = byId<HTMLButtonElement>("signatures-next");
  #bytes: Uint8Array = new Uint8Array();
  #spans = NO_SPANS;
  #chosen: Span | undefined;
  #offset = 0;
  #columns = this.#fittingColumns();

  constructor() {
    this.#back.addEventListener("click", () => this.#turnTo(this.#offset - ROWS * this.#columns));
    this.#next.addEventListener("click", () => this.#turnTo(this.#offset + ROWS * this.#columns));
    const refit = (): void => {
      if (this.#columns === this.#fittingColumns()) return;
      this.#columns = this.#fittingColumns();
      this.#turnTo(this.#offset);
    };
    // Refitting changes the height, which an observer may not do within its own callback.
    new ResizeObserver(() => requestAnimationFrame(refit)).observe(this.#host);
  }

  open(bytes: Uint8Array): void {
    this.#bytes = bytes;
    this.#offset = 0;
    this.highlight(NO_SPANS);
  }

  highlight(spans: Spans): void {
    this.#spans = spans;
    this.#chosen = undefined;
    this.#turnTo(this.#offset);
  }

  reveal(hit: Span): void {
    this.#chosen = hit;
    const isOnPage = hit.start >= this.#offset && hit.end <= this.#offset + ROWS * this.#columns;
    this.#turnTo(isOnPage ? this.#offset : hit.start - 2 * this.#columns);
    this.#host.scrollIntoView({ block: "nearest" });
  }

  #fittingColumns(): number {
    return this.#host.clientWidth >= FULL_ROW_WIDTH ? 16 : 8;
  }

  #turnTo(offset: number): void {
    const columns = this.#columns;
    const from = Math.max(0, offset - (offset % columns));
    const to = Math.min(from + ROWS * columns, this.#bytes.length);
    const hits = spansWithin(this.#spans, from, to, MAX_HITS_ON_PAGE);
    const rows: HTMLElement[] = [];
    for (let start = from; start < to; start += columns)
      rows.push(this.#row(start, Math.min(start + columns, to), hits));

    this.#offset = from;
    this.#host.replaceChildren(...rows);
    this.#back.disabled = from === 0;
    this.#next.disabled = to === this.#bytes.length;
  }

  #row(from: number, to: number, hits: Span[]): HTMLElement {
    const codes: (Node | string)[] = [];
    const characters: Node[] = [];
    for (let at = from; at < to; at++) {
      const byte = this.#bytes[at];
      const covers = (span: Span | undefined): boolean => span !== undefined && span.start <= at && at < span.end;
      const hit = covers(this.#chosen) ? this.#chosen : hits.findLast(covers);
      const look = hit ? `${hue(hit.patternIndex)} ${hit === this.#chosen ? "chosen" : ""}` : "muted";
      // The space after a byte is coloured only inside a hit.
      const isLastOfRun = !hit || at === hit.end - 1 || at === to - 1;
      codes.push(element("span", look, hex(byte), isLastOfRun ? "" : " "), isLastOfRun ? " " : "");
      characters.push(element("span", look, byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·"));
    }
    const gap = " ".repeat(1 + 3 * (this.#columns - (to - from)));
    return element("div", "", element("span", "muted", `${hex(from, 7)}  `), ...codes, gap, ...characters);
  }
}
