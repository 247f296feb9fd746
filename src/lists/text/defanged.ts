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

/** True of all that `refang` changes, but for forms such as `[:]` and `(at)`, which are common in other text. */
export const DEFANGED =
  /[\p{L}\p{N}] ?(?:[[({]{1,2} ?(?:\.|dot) ?[\])}]{1,2}|\[(?:@|at)\]) ?[\p{L}\p{N}]|\bh[x*_]{2}p(?:s|\[s\])?\]?\[?:|\w\[:\]?\/\/|\bhttp\[s\]:|[\da-f]\[::?\][\da-f]/iu;
/** Text that has none of these is not defanged. */
export const DEFANGED_MARKERS = ["[", "(", "{", "xxp", "XXp", "XXP", "**p", "__p"];

export function refang(text: string): string {
  return FORMS.reduce((result, [form, real]) => result.replace(form, real), text);
}
