// Makes bytes that a hex signature matches, with a reader of its own, so that a fault in our parser cannot hide.

import type { Random } from "../../support/random.js";

const INNERMOST_CHOICE = /\(([^()]*)\)/;

/** With `isSpoiled`, one literal byte is changed, which nearly always makes a near miss. */
export function instanceOf(signature: string, random: Random, isSpoiled: boolean): Buffer {
  let text = signature;
  while (INNERMOST_CHOICE.test(text))
    text = text.replace(INNERMOST_CHOICE, (_, branches: string) => ` ${random.pick(branches.split("|"))} `);
  text = text.replace(/\[(\d+)(?:-(\d+))?\]/g, (_, low: string, high: string = low) => {
    const [min, max] = [Number(low), Number(high)];
    return " ?? ".repeat(random.pick([min, max, min + random.below(max - min + 1)]));
  });

  const bytes = text.match(/[\da-f?]{2}/gi) ?? [];
  const digits = bytes.join("").replaceAll("?", () => random.below(16).toString(16));
  const instance = Buffer.from(digits, "hex");
  if (isSpoiled)
    instance[random.pick([...bytes.keys()].filter((at) => !bytes[at].includes("?")))] ^= 1 + random.below(255);
  return instance;
}
