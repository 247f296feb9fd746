// The fixed pieces of grep's output, as bytes.

import type { Source } from "../../input/files/walk.js";
import { painted, paintsOf, type Paints } from "./colors.js";
import type { Settings } from "../args/settings.js";

export class Style {
  readonly paints: Paints;
  /** What follows each field before a selected line. */
  readonly colon: Buffer;
  /** The same before a line of context. */
  readonly dash: Buffer;
  /** With its line feed. Empty if lines are not grouped. */
  readonly groupSeparator: Buffer;

  constructor(private readonly settings: Settings) {
    const { colors, isInverted, groupSeparator } = settings;
    this.paints = paintsOf(colors, isInverted);
    this.colon = painted(this.paints.separator, ":");
    this.dash = painted(this.paints.separator, "-");
    this.groupSeparator = Buffer.concat(
      groupSeparator === undefined ? [] : [painted(this.paints.separator, groupSeparator), Buffer.from("\n")],
    );
  }

  /** The file's name and what follows it. */
  name({ location, path }: Source, separator: Buffer): Buffer {
    const name = painted(this.paints.name, location ?? path);
    return Buffer.concat([name, this.settings.endsNamesWithZero ? Buffer.of(0) : separator]);
  }

  /** As `name`, or nothing if this file's lines and count go without. */
  prefix(source: Source, separator: Buffer): Buffer {
    const { showsNames, paths } = this.settings;
    return (showsNames ?? (paths.length > 1 || source.isWalked)) ? this.name(source, separator) : Buffer.alloc(0);
  }
}
