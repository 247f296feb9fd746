// The rules that hold in one language only, which the option `language` turns on.

export const LANGUAGE_CHOICES = ["tr", "ar", false] as const;
export type Language = (typeof LANGUAGE_CHOICES)[number];

/** The one ASCII character that a language folds to something else than ASCII. */
export const CAPITAL_I = 0x49;
export const DOTLESS_I = 0x131;
/** Stretches an Arabic word, and means nothing. */
export const TATWEEL = "\u0640";

/** Turkish pairs I with ı and İ with i, where other languages pair I with i. */
export function lowerTurkishI(text: string): string {
  return text.replaceAll("I", "ı").replaceAll("İ", "i");
}

/** Brings the letters that writers of Arabic interchange to one form. The text must be composed. */
export function unifyArabicLetters(text: string): string {
  return text
    .replace(/[\u0622\u0623\u0625\u0671]/g, "\u0627") // Alef with madda, hamza or wasla is alef.
    .replace(/[\u0649\u06cc]/g, "\u064a") // Alef maksura and Farsi yeh are yeh.
    .replaceAll("\u06a9", "\u0643") // Keheh is kaf.
    .replaceAll("\u0629", "\u0647"); // Teh marbuta is heh.
}
