import { holdsSequences } from "../../src/formats/sequences.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import type { ListReport, ListSetup } from "../reading.js";
import { announce, rememberLast, SEARCHING, serve, sliceOf, type Suspect, timedWarm } from "../serve.js";
import { checkMatchCount, indexSpans, type Span, type Spans } from "../spans.js";
import type { OpenedFile } from "../state/fields.js";
import { plural, shorten } from "../ui/format.js";
import { bytesCode, sequenceCode } from "./code.js";
import { type MatchOptions, readSignatures } from "./list.js";
import { Sequences } from "./sequences.js";

const HEAD_BYTES = 4096;
/** No more of a hit is shown. */
const SHOWN_BYTES = 32;
const SEARCHED_AS_HEX = "This looks like FASTA or FASTQ, but is searched as bytes. To search its bases, choose DNA.";

export interface Setup {
  list: ListSetup;
  /** A file, for hex signatures, or the text of sequences, for DNA motifs. */
  input: OpenedFile | string;
  /** For DNA. Undefined if motifs must match exactly. */
  mismatches: number | undefined;
}

/** Its offsets count bytes of the file, or bases of its record. */
export interface Hit extends Span {
  name: string;
  /** Its first bytes or bases. */
  head: Uint8Array;
  strand?: "+" | "-";
  mismatches?: number;
  record?: string;
}

export interface Results {
  list: ListReport;
  isDnaList: boolean;
  signatureCount: number;
  /** Their offsets are those of the file, or of the text of the sequences. */
  spans: Spans;
  hits(from: number, to: number): (Hit & { index: number })[];
  /** How much was searched. */
  size: string;
  /** What is wrong with the input. */
  warning: string | undefined;
  searchMs: number;
  code: string;
}

const build = rememberLast(async (setup: ListSetup, options: MatchOptions) => {
  announce("reading the list");
  const list = await readSignatures(setup, options);
  return { ...list, matcher: new SignatureMatcher(list.signatures, options) };
});

const readSequences = rememberLast((text: string) => {
  announce("reading the sequences");
  return new Sequences(text);
});

serve(search, suspects);

async function search(setup: Setup): Promise<Results> {
  const { list, input } = setup;
  const options = optionsOf(setup);
  const { signatures, anchors, matcher, isDna, format, problems, preview } = await build(list, options);
  const sequences = typeof input === "string" ? readSequences(input) : undefined;
  const bytes = bytesOf(input);
  announce(SEARCHING);
  const [found, searchMs] = timedWarm(() =>
    anchors && sequences ? [...sequences.anchored(matcher.iterate(bytes), anchors)] : matcher.count(bytes),
  );
  const anchored = typeof found === "number" ? undefined : found;
  checkMatchCount(typeof found === "number" ? found : found.length, "Use longer signatures, or a smaller file.");

  const triples = anchored
    ? Float64Array.from(anchored.flatMap(({ patternIndex, start, end }) => [patternIndex, start, end]))
    : matcher.spans(bytes);
  for (let at = 0; sequences && at < triples.length; at += 3) {
    triples[at + 1] = sequences.offsetOf(triples[at + 1]);
    triples[at + 2] = sequences.offsetOf(triples[at + 2] - 1) + 1;
  }
  const hits: Results["hits"] = (from, to) =>
    sliceOf(anchored ?? matcher.iterate(bytes), from, to).map(
      ({ patternIndex, pattern, data, start, end, strand, mismatches }, offset) => {
        const { name: record, start: base = 0 } = sequences?.recordAt(start) ?? {};
        const head = bytes.slice(start, Math.min(end, start + SHOWN_BYTES));
        const place = { record, start: start - base, end: end - base };
        return { index: from + offset, patternIndex, name: data ?? pattern, head, strand, mismatches, ...place };
      },
    );

  return {
    list: { format, problems, preview },
    isDnaList: isDna,
    signatureCount: signatures.length,
    spans: indexSpans(triples),
    hits,
    ...(sequences ? describeSequences(sequences) : describeBytes(bytes)),
    searchMs,
    code: typeof input === "string" ? sequenceCode(signatures, options, anchors, input) : bytesCode(signatures, input),
  };
}

async function suspects(setup: Setup): Promise<Suspect[]> {
  const options = optionsOf(setup);
  const { signatures, lines } = await build(setup.list, options);
  const bytes = bytesOf(setup.input);
  return signatures.map(({ pattern, data }, index) => [
    `The signature on line ${lines[index]}, ${shorten(data ?? pattern, 60)},`,
    () => new SignatureMatcher([pattern], options).count(bytes),
  ]);
}

function optionsOf({ input, mismatches }: Setup): MatchOptions {
  return typeof input === "string" ? { syntax: "dna", mismatches } : { syntax: "hex" };
}

function bytesOf(input: Setup["input"]): Uint8Array {
  return typeof input === "string" ? readSequences(input).bases : input.bytes;
}

function describeSequences({ baseCount, records, fault }: Sequences): Pick<Results, "size" | "warning"> {
  return {
    size: `${plural(baseCount, "base")} in ${plural(records.length, "record")}`,
    warning: fault && `${fault} Nothing after it is searched.`,
  };
}

function describeBytes(bytes: Uint8Array): Pick<Results, "size" | "warning"> {
  const isSequence = holdsSequences(new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES)));
  return { size: plural(bytes.length, "byte"), warning: isSequence ? SEARCHED_AS_HEX : undefined };
}
