// A table of results, a page at a time. Only the rows of that page are asked for.

import { byId, element } from "./dom.js";

const PAGE_ROWS = 200;

type Cells = (Node | string)[];

export class PagedTable {
  readonly #table: HTMLTableElement;
  readonly #pager = element("fieldset", "pager");
  readonly #range = element("span", "");
  readonly #number = Object.assign(element("input", ""), { type: "number", min: "1", ariaLabel: "Page" });
  readonly #pageCount = element("label", "");
  readonly #previous = this.#turner("‹", "Previous page", -1);
  readonly #next = this.#turner("›", "Next page", 1);
  #rowCount = 0;
  #page = 1;
  #rowsOf: (from: number, to: number) => Promise<Cells[]> = async () => [];

  constructor(id: string) {
    this.#table = byId<HTMLTableElement>(id);
    this.#number.dataset.transient = "";
    this.#number.addEventListener("change", () => this.#goTo(this.#number.valueAsNumber || 1));
    this.#pager.id = `${id}-pager`;
    this.#pager.dataset.needsResults = "";
    this.#pager.append(this.#range, this.#previous, this.#number, this.#pageCount, this.#next);
    this.#table.parentElement!.after(this.#pager);
    this.clear();
  }

  show<Row>(
    rowCount: number,
    slice: (from: number, to: number) => Row[] | Promise<Row[]>,
    cellsOf: (row: Row) => Cells,
  ): Promise<void> {
    this.#rowCount = rowCount;
    this.#rowsOf = async (from, to) => (await slice(from, to)).map(cellsOf);
    return this.#turnTo(1);
  }

  /** Leaves no rows at all, since "None" would be a result. */
  clear(): void {
    this.#rowsOf = async () => [];
    this.#table.tBodies[0].replaceChildren();
    this.#pager.hidden = true;
  }

  #turner(sign: string, ariaLabel: string, by: number): HTMLButtonElement {
    const turner = Object.assign(element("button", "", sign), { type: "button", ariaLabel });
    turner.addEventListener("click", () => this.#goTo(this.#page + by));
    return turner;
  }

  #goTo(page: number): void {
    this.#turnTo(page).catch(() => (this.#range.textContent = "That page took too long. An edit searches again."));
  }

  async #turnTo(wanted: number): Promise<void> {
    const pageCount = Math.ceil(this.#rowCount / PAGE_ROWS);
    const page = (this.#page = Math.max(1, Math.min(Math.floor(wanted), pageCount)));
    const [from, to] = [(page - 1) * PAGE_ROWS, Math.min(page * PAGE_ROWS, this.#rowCount)];
    const rowsOf = this.#rowsOf;
    const rows = await rowsOf(from, to);
    if (rowsOf !== this.#rowsOf) return;

    const lines = rows.map((cells) => element("tr", "", ...cells.map((cell) => element("td", "", cell))));
    this.#table.tBodies[0].replaceChildren(...(lines.length > 0 ? lines : [this.#none()]));
    this.#table.parentElement!.scrollTop = 0;
    const [first, last, rowCount, pages] = [from + 1, to, this.#rowCount, pageCount].map((number) =>
      number.toLocaleString("en-US"),
    );
    this.#pager.hidden = pageCount <= 1;
    this.#range.textContent = `${first}–${last} of ${rowCount}`;
    this.#pageCount.textContent = `of ${pages}`;
    Object.assign(this.#number, { value: page, max: pageCount });
    this.#previous.disabled = page === 1;
    this.#next.disabled = page === pageCount;
  }

  #none(): HTMLElement {
    const cell = element("td", "muted", "None");
    cell.colSpan = this.#table.tHead!.rows[0].cells.length;
    return element("tr", "", cell);
  }
}
