// Reports on threats "defang" addresses so that nobody follows them: `hxxp://bad[.]example`. Logs hold the real ones.

const BEFORE = String.raw`(?<=[\p{L}\p{N}_-])`;
const AFTER = String.raw`(?=[\p{L}\p{N}_-])`;
const SIGN_OF_WORD: Record<string, string> = { dot: ".", at: "@", colon: ":", slash: "/" };

/** Each form, and what it stands for. A sign must stand between letters or digits, so `(.)(.)` does not count. */
const FORMS: [form: RegExp, real: (found: string, sign: string) => string][] = [
  [
    new RegExp(String.raw`${BEFORE} ?[[({]{1,2} ?([.@]|dot|at|colon|slash) ?[\])}]{1,2} ?${AFTER}`, "giu"),
    (_, sign) => SIGN_OF_WORD[sign.toLowerCase()] ?? sign,
  ],
  // A bracket on one side only, as in `bad[.example`.
  [new RegExp(String.raw`${BEFORE}(?:\[\.(?![^[\s]{0,80}\])|\.\](?<!\[[^\]\s]{0,80}\]))${AFTER}`, "gu"), () => "."],
  // `[::]` alone is a real IPv6 address.
  [/(?:\[(?!::\])|(?<=[\da-f])\[)([.:/]{1,3})\]/gi, (_, signs) => signs],
  [/(?<=[a-z])[({](:|:\/\/)[)}](?=\/\/|\w)/gi, (_, signs) => signs],
  [
    /(?:\[|\b)(?:h[x*_]{2}p|h[tx]x[px]|hxtp|httx|http(?=s?\]|[[(]s[\])]))(?:\[s\]|\(s\)|s)?\]?(?=:)/gi,
    (found) => `${/^\[?H[^a-z]*$/.test(found) ? "HTTP" : "http"}${/s/i.exec(found)?.[0] ?? ""}`,
  ],
  [/\bfxp(?=s?:\/\/)/g, () => "ftp"],
];

/**
 * What `refang` changes, but for forms such as `(at)`, which are common in other text. Each alternative starts with a
 * rare character and then looks behind it, which is many times faster on a long list.
 */
export const DEFANGED = new RegExp(
  [
    String.raw`[[({](?<=[\p{L}\p{N}] ?.)[[({]? ?(?:\.|[dD]ot|DOT) ?[\])}]{1,2} ?[\p{L}\p{N}]`,
    String.raw`\[(?<=[\p{L}\p{N}] ?.)(?:@|at|AT)\] ?[\p{L}\p{N}]`,
    String.raw`\[(?:(?<=\w.):\]?//|(?<=[\da-fA-F].)::?\][\da-fA-F]|(?<=\bhttp.)s\]:)`,
    String.raw`:(?<=\b[hH][xX*_]{2}[pP](?:[sS]|\[s\])?\]?\[?:)`,
  ].join("|"),
  "u",
);
/** Text that has none of these is not defanged. */
export const DEFANGED_MARKERS = ["[", "(", "{", "xxp", "XXp", "XXP", "**p", "__p"];

export function refang(text: string): string {
  return FORMS.reduce((result, [form, real]) => result.replace(form, real), text);
}
