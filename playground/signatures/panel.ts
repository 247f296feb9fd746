import { lineNumbers } from "@codemirror/view";
import { NO_SPANS, spanCount } from "../spans.js";
import { fromBase64, toBase64 } from "../state/base64.js";
import { addField, MAX_FIELD_LENGTH } from "../state/fields.js";
import { codeCard } from "../ui/code.js";
import { button, byId, chip, fillTable, showStatus } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { acceptFile, acceptText } from "../ui/files.js";
import { plural, duration, shorten } from "../ui/format.js";
import { live } from "../ui/jobs.js";
import { showProblems } from "../ui/problems.js";
import { DNA, type Example, HEX } from "./examples.js";
import { hex, HexView } from "./hex-view.js";
import type { Hit, Results, Setup } from "./worker.js";

const SHOWN_BYTES = 8;
const LINE_FEED = 0x0a;
const LINE_BREAK_NOTE = "Here a line break interrupts a motif. To search FASTA, run hayrake signatures.";

export function startSignatures(): void {
  const refresh = live<Setup, Results>("signatures", { request, show, clear });
  const list = new Editor("signatures-list", { onChange: refresh, extensions: [lineNumbers()] });
  const view = new HexView();
  const showCode = codeCard("signatures");
  const syntax = byId<HTMLSelectElement>("signatures-syntax");
  let file: Pick<Setup, "name" | "bytes">;

  function request(): Setup {
    return { list: list.text, syntax: syntax.value as Setup["syntax"], ...file };
  }

  function show({ spans, hits, problems, signatureCount, searchMs, code }: Results, setup: Setup): void {
    view.highlight(spans);
    showProblems("signatures", list, problems);
    showStatus(
      "signatures",
      plural(spanCount(spans), "hit"),
      plural(signatureCount, "signature"),
      `${plural(setup.bytes.length, "byte")}, searched in ${duration(searchMs)}`,
      ...(setup.syntax === "dna" && setup.bytes.subarray(0, -2).includes(LINE_FEED) ? [LINE_BREAK_NOTE] : []),
    );
    const rows = hits.map((hit) => [
      button(chip(hit.patternIndex, shorten(hit.name, 40)), () => view.reveal(hit)),
      excerpt(setup.bytes, hit),
      `0x${hex(hit.start)}–0x${hex(hit.end)}`,
    ]);
    fillTable("signatures-hits", rows, spanCount(spans) - rows.length);
    showCode(code);
  }

  function clear(): void {
    view.highlight(NO_SPANS);
    showProblems("signatures", list, []);
    fillTable("signatures-hits", []);
    showCode("");
  }

  function open(bytes: Uint8Array, name: string): void {
    file = { bytes, name };
    byId("signatures-file").textContent = shorten(name, 40);
    view.open(bytes);
    refresh();
  }

  function load(example: Example): void {
    syntax.value = example.syntax;
    list.text = example.list;
    open(example.bytes, example.name);
  }

  // The file's value is its bytes in base64, a colon, and its name.
  addField("signatures-file", {
    get: () => (file.bytes.length > MAX_FIELD_LENGTH ? null : `${toBase64(file.bytes)}:${file.name}`),
    set(value) {
      const [, data, name] = /^([^:]*):?(.*)$/s.exec(value)!;
      const bytes = fromBase64(data);
      if (bytes) open(bytes, name);
      return bytes !== undefined;
    },
  });
  acceptText("signatures", "signatures-list", list);
  acceptFile("signatures", "signatures-view", open);
  syntax.addEventListener("input", refresh);
  byId("signatures-hex").addEventListener("click", () => load(HEX));
  byId("signatures-dna").addEventListener("click", () => load(DNA));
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
