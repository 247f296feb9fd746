// The fixed pieces of grep's output, as bytes.

import type { Source } from "../../input/files/walk.js";
import type { GrepOptions } from "../args/options.js";
import { colored, paletteOf, type GrepPalette } from "./colors.js";

export class Style {
  readonly palette: GrepPalette;
  /** What follows each field before a selected line. */
  readonly colon: Buffer;
  /** The same before a line of context. */
  readonly dash: Buffer;
  /** With its line feed. Empty if lines are not grouped. */
  readonly groupSeparator: Buffer;
  readonly #options: GrepOptions;

  constructor(options: GrepOptions) {
    this.#options = options;
    const { colors, isInverted, groupSeparator } = options;
    this.palette = paletteOf(colors, isInverted);
    this.colon = colored(this.palette.separator, ":");
    this.dash = colored(this.palette.separator, "-");
    this.groupSeparator = Buffer.concat(
      groupSeparator === undefined ? [] : [colored(this.palette.separator, groupSeparator), Buffer.from("\n")],
    );
  }

  /** The file's name and what follows it. */
  name({ location, path }: Source, separator: Buffer): Buffer {
    const name = colored(this.palette.name, location ?? path);
    return Buffer.concat([name, this.#options.endsNamesWithZero ? Buffer.of(0) : separator]);
  }

  /** As `name`, or nothing if this file's lines and count are printed without a name. */
  prefix(source: Source, separator: Buffer): Buffer {
    const { showsNames, paths } = this.#options;
    return (showsNames ?? (paths.length > 1 || source.isWalked)) ? this.name(source, separator) : Buffer.alloc(0);
  }
}
