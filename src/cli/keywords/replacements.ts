// Which text replaces each keyword: a column of a table, or a member of the data in a compiled file.

import { Option } from "commander";
import { ALTERNATIVES, seemsToListAlternatives, type Alternatives } from "../../lists/keywords/alternatives.js";
import { asReplacement, chooseColumn, lacksReplacement, readReplacements } from "../../lists/keywords/replacements.js";
import type { List } from "../../lists/keywords/list.js";
import { ListMessages } from "../../lists/list-messages.js";
import { isRecord } from "../../validate.js";
import type { Searcher } from "../../stream/search.js";
import type { TableFlags } from "../input/flags.js";
import { listFile, reporterFor } from "../input/lists.js";
import { entryOf } from "./entries.js";

export interface ReplacementFlags extends TableFlags {
  replacementColumn?: string;
  alternatives?: Alternatives;
  keepCase?: true;
}

export function alternativesOption(): Option {
  const description =
    'where a replacement lists several, as "bear, bare," does: use the first, skip the row, or keep all';
  return new Option("--alternatives <choice>", description).choices(ALTERNATIVES);
}

export function parseReplacements(bytes: Buffer, path: string, flags: ReplacementFlags): Promise<List> {
  return readReplacements(listFile(bytes, path, flags), flags.replacementColumn, flags.alternatives);
}

/** Checks that every keyword of a compiled file has a replacement. Returns the member of the data that holds it. */
export function findReplacementMember(
  searcher: Searcher,
  path: string,
  { replacementColumn: wanted, alternatives }: ReplacementFlags,
): string | undefined {
  const messages = new ListMessages(path, reporterFor({}));
  if (alternatives && alternatives !== "keep")
    throw messages.error(
      undefined,
      `--alternatives ${alternatives} does not apply to a compiled file. Give the table itself.`,
    );
  let member: string | undefined;
  for (let index = 0; index < searcher.patternCount; index++) {
    const { keyword, data } = entryOf(searcher, index);
    if (keyword === "") continue;
    if (member === undefined && (isRecord(data) || data === undefined)) {
      const names = Object.keys(data ?? {});
      if (names.length === 0)
        throw messages.error(undefined, "It holds no replacements. Compile it from a table that has a column of them.");
      member = names[chooseColumn(names, wanted, messages)];
    }
    const replacement = replacementIn(data, member);
    if (replacement === undefined) throw messages.error(undefined, lacksReplacement(keyword, messages));
    if (!alternatives && seemsToListAlternatives(keyword, replacement))
      messages.tally(
        undefined,
        "A replacement seems to list alternatives, and is written whole. " +
          "Give the table itself to choose among them, or pass --alternatives keep to confirm.",
      );
  }
  messages.flush();
  return member;
}

export function replacementIn(data: unknown, member: string | undefined): string | undefined {
  return asReplacement(member !== undefined && isRecord(data) ? data[member] : data);
}
