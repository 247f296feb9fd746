// When output is coloured, and in which colours.

import { createRequire } from "node:module";
import { isatty } from "node:tty";
import { Option } from "commander";
import type picocolors from "picocolors";

export type ColorChoice = "auto" | "always" | "never";

/** Each member wraps a text in the colour of that part of a result. */
export type Palette = Record<"path" | "position" | "match", (text: string) => string>;

export function colorOption(): Option {
  return new Option("--color <when>", "colour the output; auto means on a terminal, unless NO_COLOR is set")
    .choices(["auto", "always", "never"])
    .default("auto");
}

export function wantsColor(choice: ColorChoice = "auto"): boolean {
  if (choice !== "auto") return choice === "always";
  return isatty(1) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

export function palette(isColored: boolean): Palette {
  if (!isColored) return { path: String, position: String, match: String };
  const colors = (createRequire(import.meta.url)("picocolors") as typeof picocolors).createColors(true);
  return { path: colors.magenta, position: colors.green, match: (text) => colors.bold(colors.red(text)) };
}
