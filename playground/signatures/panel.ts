import type { Problem } from "../problems.js";
import { NO_SPANS, spanAt, spanCount } from "../spans.js";
import type { TabSession } from "../state/session.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, element, showStatus } from "../ui/dom.js";
import { duration, offsets, plural, shorten } from "../ui/format.js";
import type { Remote } from "../ui/job.js";
import { ListCard } from "../ui/list-card.js";
import { GRID_OPTIONS, ListOptionsForm } from "../ui/list-options.js";
import { live } from "../ui/live.js";
import { PagedTable } from "../ui/table.js";
import { DNA, type Example, HEX } from "./examples.js";
import { hex } from "./hex-view.js";
import { SignatureInput } from "./input.js";
import type { Hit, Results, Setup } from "./worker.js";

const SHOWN_BYTES = 8;
const FORMATS = ["auto", "lines", "csv", "tsv", "json", "jsonl", "xlsx", "yaml"];

export function startSignatures(session: TabSession): void {
  const refresh = live<Setup, Results>("signatures", { request, show, clear });
  const list = new ListCard(session, new ListOptionsForm(FORMATS, GRID_OPTIONS), "", refresh);
  const input = new SignatureInput(session, refresh);
  const showCode = codeCard("signatures");
  const syntax = byId<HTMLSelectElement>("signatures-syntax");
  const mismatches = byId<HTMLSelectElement>("signatures-mismatches");
  mismatches.addEventListener("input", refresh);
  const table = new PagedTable("signatures-hits");

  async function request(): Promise<Setup> {
    return { input: await input.read(), list: list.setup, mismatches: Number(mismatches.value) || undefined };
  }

  async function show(results: Remote<Results>): Promise<void> {
    const { spans, signatureCount, size, searchMs, warning } = results;
    if (results.isDnaList && syntax.value !== "dna") return chooseSyntax("dna");
    input.highlight(spans);
    list.show(results.list);
    showStatus(
      "signatures",
      plural(spanCount(spans), "hit"),
      plural(signatureCount, "signature"),
      `${size}, searched in ${duration(searchMs)}`,
      ...(warning ? [element("span", "warning", warning)] : []),
    );
    showCode(results.code);
    await table.show(spanCount(spans), results.hits, (hit) => [
      button(chip(hit.patternIndex, shorten(hit.name, 40)), () => input.reveal(spanAt(spans, hit.index))),
      ...(hit.strand ? basesOf(hit) : bytesOf(hit)),
    ]);
  }

  function clear(problems: Problem[]): void {
    input.highlight(NO_SPANS);
    list.clear(problems);
    table.clear();
    showCode("");
  }

  function chooseSyntax(name: Example["syntax"]): void {
    syntax.value = name;
    syntax.dispatchEvent(new Event("input"));
  }

  function load(example: Example): void {
    chooseSyntax(example.syntax);
    mismatches.value = "";
    list.load(example.list);
    input.load(example.input);
  }

  session.offerExample("signatures-hex", () => load(HEX));
  session.offerExample("signatures-dna", () => load(DNA));
  load(HEX);
}

function bytesOf({ head, start, end }: Hit): string[] {
  const codes = Array.from(head.subarray(0, SHOWN_BYTES), (byte) => hex(byte)).join(" ");
  return [codes + (head.length > SHOWN_BYTES ? " …" : ""), `0x${hex(start)}–0x${hex(end)}`];
}

function basesOf(hit: Hit): (Node | string)[] {
  const differences = hit.mismatches ? `, ${plural(hit.mismatches, "mismatch", "mismatches")}` : "";
  return [
    `${shorten(new TextDecoder().decode(hit.head), 3 * SHOWN_BYTES)} (${hit.strand}${differences})`,
    element("span", "", element("div", "muted", hit.record ? `${shorten(hit.record)} ` : ""), offsets(hit)),
  ];
}
