import { RuleMatcher } from "../../src/rules/index.js";

/** Tokens from words between spaces. `dog/NOUN` gives a part of speech too. */
export function words(text: string) {
  return text.split(" ").map((word) => {
    const [, text, pos] = /^(.+?)(?:\/([A-Z]+))?$/su.exec(word)!;
    return pos ? { text, pos } : { text };
  });
}

/** The spans that one rule matches, as "0-2 3-4". */
export function spans(rule, tokens, options?) {
  const found = new RuleMatcher([rule], options).findAll(typeof tokens === "string" ? words(tokens) : tokens);
  return found.map(({ start, end }) => `${start}-${end}`).join(" ");
}
