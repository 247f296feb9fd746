import { lineNumbers } from "@codemirror/view";
import { NO_SPANS, spanCount } from "../spans.js";
import { addFileField, type OpenedFile } from "../state/fields.js";
import type { TabSession } from "../state/session.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, showStatus } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { acceptFile, acceptText } from "../ui/files.js";
import { plural, duration, shorten } from "../ui/format.js";
import type { Remote } from "../ui/job.js";
import { live } from "../ui/live.js";
import { PagedTable } from "../ui/table.js";
import { showProblems } from "../ui/problems.js";
import { DNA, type Example, HEX } from "./examples.js";
import { hex, HexView } from "./hex-view.js";
import type { Hit, Results, Setup } from "./worker.js";

const SHOWN_BYTES = 8;
const LINE_FEED = 0x0a;
const LINE_BREAK_NOTE = "Here a line break interrupts a motif. To search FASTA, run hayrake signatures.";

export function startSignatures(session: TabSession): void {
  const refresh = live<Setup, Results>("signatures", { request, show, clear });
  const list = new Editor("signatures-list", { onChange: refresh, extensions: [lineNumbers()] });
  const view = new HexView();
  const showCode = codeCard("signatures");
  const syntax = byId<HTMLSelectElement>("signatures-syntax");
  const table = new PagedTable("signatures-hits");
  let file: OpenedFile;

  function request(): Setup {
    return { list: list.text, syntax: syntax.value as Setup["syntax"], name: file.name, bytes: file.bytes };
  }

  function show(
    { spans, hits, problems, signatureCount, searchMs, code }: Remote<Results>,
    setup: Setup,
  ): Promise<void> {
    view.highlight(spans);
    showProblems("signatures", list, problems);
    showStatus(
      "signatures",
      plural(spanCount(spans), "hit"),
      plural(signatureCount, "signature"),
      `${plural(setup.bytes.length, "byte")}, searched in ${duration(searchMs)}`,
      ...(setup.syntax === "dna" && setup.bytes.subarray(0, -2).includes(LINE_FEED) ? [LINE_BREAK_NOTE] : []),
    );
    showCode(code);
    return table.show(spanCount(spans), hits, (hit) => [
      button(chip(hit.patternIndex, shorten(hit.name, 40)), () => view.reveal(hit)),
      excerpt(setup.bytes, hit),
      `0x${hex(hit.start)}–0x${hex(hit.end)}`,
    ]);
  }

  function clear(): void {
    view.highlight(NO_SPANS);
    showProblems("signatures", list, []);
    table.clear();
    showCode("");
  }

  function open(opened: OpenedFile = { name: "", bytes: new Uint8Array() }): void {
    file = opened;
    byId("signatures-file").textContent = shorten(file.name, 40);
    view.open(file.bytes);
    refresh();
  }

  function load(example: Example): void {
    syntax.value = example.syntax;
    list.text = example.list;
    open(example);
  }

  addFileField("signatures-file", () => file, open);
  acceptText(session, "signatures-list", list);
  acceptFile(session, "signatures-view", open);
  syntax.addEventListener("input", refresh);
  session.offerExample("signatures-hex", () => load(HEX));
  session.offerExample("signatures-dna", () => load(DNA));
  load(HEX);
}

function excerpt(bytes: Uint8Array, { start, end, strand }: Hit): string {
  const matched = bytes.subarray(start, end);
  if (strand) return `${shorten(new TextDecoder().decode(matched), 3 * SHOWN_BYTES)} (${strand})`;
  return (
    Array.from(matched.subarray(0, SHOWN_BYTES), (byte) => hex(byte)).join(" ") +
    (matched.length > SHOWN_BYTES ? " …" : "")
  );
}
