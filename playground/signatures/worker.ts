import { parseList, patternOf, problemOf } from "../../src/formats/signature-lists/list.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { checkOptions } from "../../src/signatures/options.js";
import type { Problem } from "../problems.js";
import { rememberLast, serve, sliceOf, timedWarm } from "../serve.js";
import { IMPORT_READ_FILE, literal, optionsArgument, program } from "../source.js";
import { checkMatchCount, indexSpans, type Span, type Spans } from "../spans.js";

/** A file this small, such as an example, is written into the code, which then runs anywhere. */
const MAX_INLINE_BYTES = 512;
const OFFSET_NOTE = "Here a ClamAV signature matches at any offset. To apply its offset, run hayrake signatures.";

export interface Setup {
  list: string;
  syntax: "hex" | "dna";
  name: string;
  bytes: Uint8Array;
}

export interface Hit extends Span {
  name: string;
  strand?: "+" | "-";
}

export interface Results {
  spans: Spans;
  hits(from: number, to: number): Hit[];
  problems: Problem[];
  signatureCount: number;
  searchMs: number;
  code: string;
}

interface Signature {
  pattern: string;
  data: string | undefined;
}

/** A signature that is wrong is marked and left out, so the others go on matching while it is typed. */
const build = rememberLast((list: string, syntax: Setup["syntax"]) => {
  const settings = checkOptions({ syntax });
  const signatures: Signature[] = [];
  const problems: Problem[] = [];
  const warned = new Set<string>();
  for (const entry of parseList(list, syntax)) {
    const fault = problemOf(entry, settings);
    if (!fault) signatures.push({ pattern: patternOf(entry, syntax), data: entry.name });
    else problems.push({ ...fault, severity: "error" });

    const [{ line, column }] = entry.places;
    for (const message of [...(entry.warnings ?? []), ...(entry.startRange ? [OFFSET_NOTE] : [])]) {
      if (!warned.has(message)) problems.push({ severity: "warning", message, line, column });
      warned.add(message);
    }
  }
  return { signatures, problems, matcher: new SignatureMatcher(signatures, { syntax }) };
});

serve((setup: Setup): Results => {
  const { signatures, problems, matcher } = build(setup.list, setup.syntax);
  const [total, searchMs] = timedWarm(() => matcher.count(setup.bytes));
  checkMatchCount(total, "Use longer signatures, or a smaller file.");

  const hits = (from: number, to: number): Hit[] =>
    sliceOf(matcher.iterate(setup.bytes), from, to).map(({ patternIndex, pattern, data, start, end, strand }) => {
      return { patternIndex, name: data ?? pattern, start, end, strand };
    });
  const spans = indexSpans(matcher.spans(setup.bytes));
  return { spans, hits, problems, signatureCount: signatures.length, searchMs, code: code(setup, signatures) };
});

function code({ syntax, name, bytes }: Setup, signatures: Signature[]): string {
  const isInline = bytes.length <= MAX_INLINE_BYTES;
  return program(
    !isInline && IMPORT_READ_FILE,
    'import { SignatureMatcher } from "hayrake/signatures";',
    "",
    `const signatures = ${literal(signatures)};`,
    `const matcher = new SignatureMatcher(signatures${optionsArgument(syntax === "dna" ? { syntax } : {})});`,
    "",
    `const bytes = ${isInline ? bytesSource(bytes) : `readFileSync(${literal(name)})`};`,
    "console.log(matcher.findAll(bytes));",
  );
}

function bytesSource(bytes: Uint8Array): string {
  const text = String.fromCharCode(...bytes);
  if (/^[ -~]*$/.test(text)) return `Buffer.from(${literal(text)})`;
  const lines = btoa(text).replace(/.{1,64}/g, "  $&\n");
  return `Buffer.from(\`\n${lines}\`, "base64")`;
}
