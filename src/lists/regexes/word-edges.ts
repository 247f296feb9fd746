// `\b` and `\w` know only ASCII letters here, as in JavaScript and Go. In Python and Rust they know all. A regex such as
// `\bкот\b` was surely written for the latter, since in the former it finds no word.

const SCRIPTS = ["Latin", "Greek", "Cyrillic", "Armenian", "Georgian", "Hebrew", "Arabic", "Devanagari", "Hangul"];
const LETTERS = SCRIPTS.map((script) => `\\p{sc=${script}}`).join("");
const WORD = `\\w\\p{M}${LETTERS}`;
const EDGE = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const IN_SCRIPTS = new RegExp(`[\\p{M}${LETTERS}]`, "u");

/** A literal run, an escape, a class, or any one character. */
const TOKEN =
  /\\Q.*?(?:\\E|$)|\\[pPxu]\{[^}]*\}|\\u[\da-f]{4}|\\x[\da-f]{2}|\\p\w|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|./gisu;

export interface WordEdges {
  /** The regex with `\b` and `\w` for all those scripts, if it needs that. */
  widened?: string;
  /** Whether it needs that, but cannot have it. */
  isStuck?: boolean;
}

export function widenWordEdges(source: string): WordEdges {
  if (!/\\[bw]/.test(source)) return {};
  const tokens = source.match(TOKEN)!;
  const letters = tokens.flatMap((token, index) =>
    token === "\\b" || token === "\\w" ? lettersBeside(tokens, index) : [],
  );
  if (letters.length === 0) return {};
  // Scripts without spaces have no edges to find, and the opposites of the two cannot be widened inside a class.
  if (!letters.every((letter) => IN_SCRIPTS.test(letter)) || /\\[BW]/.test(source))
    return { isStuck: source.includes("\\b") };
  const widen = (token: string): string => {
    if (token.startsWith("[")) return token.replace(/\\./gs, (escape) => (escape === "\\w" ? WORD : escape));
    return token === "\\b" ? EDGE : token === "\\w" ? `[${WORD}]` : token;
  };
  return { widened: tokens.map(widen).join("") };
}

/** The letters outside ASCII that a match may have right before or after the token at `index`. */
function lettersBeside(tokens: string[], index: number): string[] {
  return [-1, 1].flatMap((step) => {
    const letters: string[] = [];
    // Inside a group, only the first atom of each alternative is beside the token.
    let [depth, isAtEdge] = [0, true];
    for (let at = index + step; at >= 0 && at < tokens.length && (isAtEdge || depth > 0); at += step) {
      const token = tokens[at];
      if (token === (step > 0 ? "(" : ")")) depth++;
      else if (token === (step > 0 ? ")" : "(")) depth = Math.max(0, depth - 1);
      else if (token === "|") isAtEdge = depth > 0;
      else if (!/^[?*+:{},\d]$/.test(token)) {
        if (isAtEdge) letters.push(...lettersOf(token));
        isAtEdge = false;
      }
    }
    return letters;
  });
}

function lettersOf(token: string): string[] {
  const property = /\\p\{?(?:(?:sc|Script)=)?(\w+)/.exec(token)?.[1];
  if (property && !token.startsWith("[^")) return /^L[lu]?$/.test(property) || SCRIPTS.includes(property) ? ["é"] : [];
  const text = token.replace(/\\[xu]\{([\da-f]{1,5})\}|\\u([\da-f]{4})|\\x([\da-f]{2})/gi, (_, ...digits: string[]) =>
    String.fromCodePoint(parseInt(digits[0] ?? digits[1] ?? digits[2], 16)),
  );
  return token.startsWith("[^") ? [] : (text.match(/(?!\p{ASCII})[\p{L}\p{M}]/gu) ?? []);
}
