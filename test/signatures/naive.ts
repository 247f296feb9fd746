// A matcher that shares nothing with the real one: it tries every pattern at every start, and follows every path.
//
// A hex signature is a list of items: { byte: "4?", negated }, { jump: [min, max] } or { branches: [items, …] }.

import fc from "fast-check";

export const MAX_JUMP = 7;

function fits({ byte, negated }, value) {
  const digits = value.toString(16).padStart(2, "0");
  return negated !== [0, 1].every((half) => byte[half] === "?" || byte[half] === digits[half]);
}

/** Every end that the items can reach. With `isOpen`, a byte past the haystack fits anything. */
function endsOf(items, haystack, start, isOpen) {
  let positions = [start];
  for (const item of items) {
    const reached = positions.flatMap((at) => {
      if (item.branches) return item.branches.flatMap((branch) => endsOf(branch, haystack, at, isOpen));
      if (item.byte) return (at < haystack.length ? fits(item, haystack[at]) : isOpen) ? [at + 1] : [];
      const [min, max = MAX_JUMP] = item.jump;
      return Array.from({ length: max - min + 1 }, (_, extra) => at + min + extra);
    });
    positions = [...new Set(reached)];
  }
  return positions;
}

/** [patternIndex, start, end] in order. With `isOpen`, also the matches that more input could complete. */
export function naiveHex(signatures, haystack, isOpen = false) {
  const matches = [];
  for (let start = 0; start < haystack.length; start++)
    signatures.forEach((items, index) => {
      const ends = endsOf(items, haystack, start, isOpen);
      if (ends.length > 0) matches.push([index, start, Math.min(...ends)]);
    });
  return matches.sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[0] - b[0]);
}

export function writeHex(items) {
  return items
    .map(({ byte, negated, jump, branches }) => {
      if (branches) return `( ${branches.map(writeHex).join(" | ")} )`;
      if (byte) return negated ? `~${byte}` : byte;
      return jump[0] === jump[1] ? `[${jump[0]}]` : `[${jump[0]}-${jump[1] ?? ""}]`;
    })
    .join(" ");
}

/** Few bytes, which share nibbles, so that matches and near misses are both common. */
const BYTES = [0x11, 0x12, 0x21, 0x00];
export const haystackOf = (maxLength) =>
  fc.array(fc.constantFrom(...BYTES), { maxLength, size: "max" }).map((bytes) => Uint8Array.from(bytes));

const byteItem = fc.oneof(
  { weight: 6, arbitrary: fc.record({ byte: fc.constantFrom("11", "12", "21", "00"), negated: fc.constant(false) }) },
  { weight: 3, arbitrary: fc.record({ byte: fc.constantFrom("??", "1?", "?1", "2?"), negated: fc.constant(false) }) },
  { weight: 1, arbitrary: fc.record({ byte: fc.constantFrom("11", "1?", "?0"), negated: fc.constant(true) }) },
);
const jumpItem = fc
  .tuple(fc.nat(3), fc.option(fc.nat(4), { nil: undefined }))
  .map(([min, extra]) => ({ jump: [min, extra === undefined ? undefined : min + extra] }));

export const fixedSignature = fc.array(byteItem, { minLength: 1, maxLength: 7 });

export function signatureOf(depth) {
  const branches = () => fc.record({ branches: fc.array(signatureOf(depth - 1), { minLength: 1, maxLength: 3 }) });
  const item = depth === 0 ? byteItem : fc.oneof(byteItem, byteItem, byteItem, branches());
  const step = fc.tuple(fc.array(jumpItem, { maxLength: 1 }), item);
  return fc.tuple(item, fc.array(step, { maxLength: 3 })).map((parts) => parts.flat(3));
}

const BASES = { A: "A", C: "C", G: "G", T: "T", U: "T", N: "ACGT" };
Object.assign(BASES, { R: "AG", Y: "CT", S: "CG", W: "AT", K: "GT", M: "AC", B: "CGT", D: "AGT", H: "ACT", V: "ACG" });
const PAIRS = { A: "T", C: "G", G: "C", T: "A" };

/** [patternIndex, start, end, strand] in order. */
export function naiveDna(motifs, text, strands) {
  const matches = [];
  motifs.forEach((motif, index) => {
    for (let start = 0, end = motif.length; end <= text.length; start++, end++)
      for (const strand of strands) {
        const isMatch = [...motif.toUpperCase()].every((code, at) => {
          const bases = BASES[text[strand === "+" ? start + at : end - 1 - at].toUpperCase()];
          return bases && [...bases].every((base) => BASES[code].includes(strand === "+" ? base : PAIRS[base]));
        });
        if (isMatch) matches.push([index, start, end, strand]);
      }
  });
  return matches.sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[0] - b[0]);
}

/** The number of bases of `place` that differ from the motif's codes. An N in the text always does. */
function differences(motif, place, strand) {
  return [...motif].filter((code, at) => {
    const letter = place[strand === "+" ? at : place.length - 1 - at];
    const bases = letter === "N" ? undefined : BASES[letter];
    const allowed = BASES[code === "I" ? "N" : code];
    return !bases || ![...bases].every((base) => allowed.includes(strand === "+" ? base : PAIRS[base]));
  }).length;
}

/**
 * [patternIndex, start, end, strand, mismatches] in order, for each place where at most `limit` bases differ. White space
 * is no base. With `isOpen`, also the matches that more input could complete.
 */
export function naiveMismatches(motifs, text, strands, limit, isOpen = false) {
  const matches = [];
  const upper = text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  motifs.forEach((motif, index) => {
    for (let start = 0; motif !== "" && start < text.length; start++) {
      const place = upper.slice(start, start + motif.length);
      if ((place.length < motif.length && !isOpen) || /[\0- ]/.test(place)) continue;
      for (const strand of strands) {
        const known = strand === "+" ? motif.slice(0, place.length) : motif.slice(-place.length);
        const count = differences(known.toUpperCase(), place, strand);
        if (count <= limit) matches.push([index, start, start + motif.length, strand, count]);
      }
    }
  });
  return matches.sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[0] - b[0]);
}

/** A text of the alphabet, with copies of the motifs on either strand in which up to `maxChanges` bases are replaced. */
export function plantMotifs(random, motifs, maxChanges, alphabet, length) {
  let text = "";
  while (text.length < length) {
    const bases = [...random.pick(motifs).toUpperCase()].map((code) => random.pick(BASES[code] ?? BASES.N));
    const copy = random.below(2) ? bases : bases.map((base) => PAIRS[base]).reverse();
    for (let left = random.below(maxChanges + 1); left > 0 && copy.length > 0; left--)
      copy[random.below(copy.length)] = random.pick(alphabet);
    text += random.text(alphabet, random.below(8)) + copy.join("");
  }
  return text;
}

export function toSpans(matches) {
  return matches.map(({ patternIndex, start, end, strand, mismatches }) =>
    [patternIndex, start, end, strand, mismatches].filter((value) => value !== undefined),
  );
}
