// Reports on threats "defang" addresses so that nobody follows them: `hxxp://bad[.]example`. Logs hold the real ones.

/** A defanged dot or scheme. The dot must stand between letters or digits, so `(.)(.)` does not count. */
export const DEFANGED = /[\p{L}\p{N}] ?[[({](?:\.|dot)[\])}] ?[\p{L}\p{N}]|\bhxxps?\[?:/iu;
/** Text that has none of these is not defanged. */
export const DEFANGED_MARKERS = ["[", "(", "{", "xxp", "XXp", "XXP"];

const BRACKETED = /(?<=[\p{L}\p{N}_-]) ?[[({](\.|dot|@|at)[\])}] ?(?=[\p{L}\p{N}_-])|\[(\.|:|:?\/\/?)\]/giu;
const SIGN_OF_WORD: Record<string, string> = { dot: ".", at: "@" };

export function refang(text: string): string {
  return text
    .replace(BRACKETED, (_, inWord?: string, elsewhere?: string) => {
      const sign = inWord ?? elsewhere!;
      return SIGN_OF_WORD[sign.toLowerCase()] ?? sign;
    })
    .replace(/\bhxxp(?=s?:)/gi, (scheme) => (scheme === "HXXP" ? "HTTP" : "http"))
    .replace(/\bfxp(?=s?:\/\/)/g, "ftp");
}
