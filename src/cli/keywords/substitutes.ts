// `--substitutes`: a table of `hayrake/substitutes` by its name, or a JSON file.

import { existsSync } from "node:fs";
import { parseJson } from "../../formats/json.js";
import { FormatError } from "../../formats/lines.js";
import type { SubstituteTable } from "../../index.js";
import { resolveOptions } from "../../keywords/options.js";
import { isRecord } from "../../validate.js";
import { readTextFile } from "../input/lists.js";
import { fileError, reasonOf, warnOf } from "../output/messages.js";

const NAMES = ["leet", "lookAlikes", "typography", "strokes", "cyrillic"] as const;
const FORM = 'A table of substitutes is a JSON object such as {"4": "a", "1": ["i", "l"]}.';

/** A name may be written in any case, and as `look-alikes`. For a file of the same name, write `./leet`. */
export function tableNamed(name: string): (typeof NAMES)[number] | undefined {
  return NAMES.find((known) => known.toLowerCase() === name.toLowerCase().replace("look-", "look"));
}

export async function readSubstitutes(nameOrPath: string, encoding: string | undefined): Promise<SubstituteTable> {
  const name = tableNamed(nameOrPath);
  if (name) return (await import("../../substitutes/index.js"))[name];
  if (nameOrPath !== "-" && !existsSync(nameOrPath))
    throw new Error(
      `--substitutes ${nameOrPath} is neither a file nor one of ${NAMES.join(", ")}. Repeat the flag for several.`,
    );
  const table = parseTable(await readTextFile(nameOrPath, { encoding }), nameOrPath);
  if (seemsReversed(table))
    warnOf(
      nameOrPath,
      `This table seems reversed. Each key is a disguise, and its value the letter that it hides. ${FORM}`,
    );
  return table;
}

/** Most published tables lead from a letter to its disguises, which would here find nothing. */
function seemsReversed(table: SubstituteTable): boolean {
  const values = Object.values(table).flat();
  const others = values.filter((value) => !/^[a-z]/i.test(value));
  const hasSymbol = others.some((value) => /[^\p{L}\p{N}]/u.test(value));
  return hasSymbol && others.length > values.length / 2 && Object.keys(table).every((key) => /\p{L}/u.test(key));
}

function parseTable(text: string, path: string): SubstituteTable {
  try {
    const table = parseJson(text);
    if (!isRecord(table) || Object.keys(table).length === 0) throw new Error("This file holds no substitutes.");
    return resolveOptions({ substitutes: table }).substitutes;
  } catch (error) {
    const reason = error instanceof FormatError ? error.reason : reasonOf(error);
    const line = error instanceof FormatError ? error.line : undefined;
    throw fileError(path, line, `${reason.replace("options.substitutes", "table")} ${FORM}`);
  }
}
