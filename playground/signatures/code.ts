import type { Anchors } from "../../src/formats/signature-lists/anchors.js";
import { IMPORT_READ_FILE, literal, MAX_INLINE_LENGTH, program, textSource } from "../source.js";
import type { OpenedFile } from "../state/fields.js";
import type { MatchOptions, Signature } from "./list.js";

/** A file this small, such as an example, is written into the code, which then runs anywhere. */
const MAX_INLINE_BYTES = 512;

const SEARCH = "const search = (bases) => matcher.findAll(Buffer.from(bases));";

const SEARCH_ANCHORED = `// ^ and $ hold a motif to an end of its record. The reverse strand starts at the record's end.
const search = (bases) =>
  matcher.findAll(Buffer.from(bases)).filter(({ patternIndex, start, end, strand }) => {
    const touches = [start === 0, end === bases.length];
    const [atStart, atEnd] = strand === "-" ? touches.reverse() : touches;
    return (atStart || !anchors[patternIndex].start) && (atEnd || !anchors[patternIndex].end);
  });`;

const SEARCH_FASTA = String.raw`for (const record of fasta.split(/^(?=>)/m)) {
  const bases = record.replace(/^[>;].*|\s/gm, "");
  console.log(/^>(\S*)/.exec(record)?.[1], search(bases));
}`;

const SEARCH_FASTQ = String.raw`for (const [, name, bases] of fastq.matchAll(/^@(\S*).*\s+([^+]*)\+.*\s+.*/gm))
  console.log(name, search(bases.replace(/\s/g, "")));`;

export function bytesCode(signatures: Signature[], { name, bytes }: OpenedFile): string {
  const isInline = bytes.length <= MAX_INLINE_BYTES;
  return program(
    !isInline && IMPORT_READ_FILE,
    matcherCode(signatures, ""),
    `const bytes = ${isInline ? bytesSource(bytes) : `readFileSync(${literal(name || "input.bin")})`};`,
    "console.log(matcher.findAll(bytes));",
  );
}

export function sequenceCode(
  signatures: Signature[],
  options: MatchOptions,
  anchors: Anchors[] | undefined,
  text: string,
): string {
  const format = /^\s*@/.test(text) ? "fastq" : "fasta";
  return program(
    text.length > MAX_INLINE_LENGTH && IMPORT_READ_FILE,
    matcherCode(signatures, `, ${literal(options)}`),
    anchors ? `const anchors = ${literal(anchors)};\n${SEARCH_ANCHORED}` : SEARCH,
    `const ${format} = ${textSource(text, `sequences.${format}`)};`,
    format === "fasta" ? SEARCH_FASTA : SEARCH_FASTQ,
  );
}

function matcherCode(signatures: Signature[], options: string): string {
  return program(
    'import { SignatureMatcher } from "hayrake/signatures";',
    "",
    `const signatures = ${literal(signatures)};`,
    `const matcher = new SignatureMatcher(signatures${options});`,
    "",
  );
}

function bytesSource(bytes: Uint8Array): string {
  const text = String.fromCharCode(...bytes);
  if (/^[ -~]*$/.test(text)) return `Buffer.from(${literal(text)})`;
  const lines = btoa(text).replace(/.{1,64}/g, "  $&\n");
  return `Buffer.from(\`\n${lines}\`, "base64")`;
}
