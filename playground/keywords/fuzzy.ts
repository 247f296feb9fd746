// The controls of the keywords panel that allow typos.

import { type FuzzyOptions, SHARED_KEYS } from "../../src/fuzzy/options.js";

export type TypoOptions = Pick<FuzzyOptions, "typos" | "maxDistance" | "anyOrder">;

export const TYPO_CONTROLS = ["oneTypo", "twoTypos", "maxDistance", "anyOrder"];
const ALWAYS_ENABLED: readonly string[] = ["fuzzy", "add", "remove", ...SHARED_KEYS];

/** Disables the controls that do not apply to the chosen matcher, which also keeps them out of the form's data. */
export function enableControls(form: HTMLFormElement): void {
  const isFuzzy = form.querySelector<HTMLInputElement>("[name=fuzzy]")!.checked;
  for (const control of form.querySelectorAll<HTMLInputElement>("[name]"))
    control.disabled = !ALWAYS_ENABLED.includes(control.name) && TYPO_CONTROLS.includes(control.name) !== isFuzzy;
}

/** Undefined unless typos are allowed. */
export function readTypoOptions(controls: FormData): TypoOptions | undefined {
  if (!controls.has("fuzzy")) return undefined;
  const [one, two, maxDistance] = ["oneTypo", "twoTypos", "maxDistance"].map((name) =>
    controls.get(name) ? Number(controls.get(name)) : undefined,
  );
  const typos = (one ?? two) === undefined ? undefined : [one ?? Math.min(5, two!), two ?? Math.max(9, one!)];
  return { typos, maxDistance, anyOrder: controls.has("anyOrder") || undefined };
}
