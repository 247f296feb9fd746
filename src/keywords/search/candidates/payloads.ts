// `ignoreAnsi` skips a control string, so that a hyperlink or a title cannot split a keyword. But its payload is text too,
// such as a URL with a password in it. So each payload is also searched, as an input of its own.

import { MatchBuffer } from "../../../stream/match-buffer.js";
import { rankOf } from "../../../stream/occurrences.js";
import { listPayloads } from "../../../text/ansi.js";
import type { TextFolder } from "../../../text/text-folder.js";
import { EDIT_INTEGERS, EDIT_SOURCE_END, EDIT_SOURCE_START } from "../../../wasm/layout.js";
import { SearchRequest } from "../request.js";
import type { Workspace } from "../workspace.js";

/**
 * The matches in the payloads of a window that `request` has yet to report, if it has any payloads.
 * `collect` lists the occurrences of the workspace's window.
 */
export function searchPayloads(
  space: Workspace,
  folder: TextFolder,
  { goal, floor, floorRank }: SearchRequest,
  collect: (request: SearchRequest) => void,
): MatchBuffer | undefined {
  const { edits, editsLength } = space.viewOf(folder);
  const bounds: number[] = [];
  for (let edit = 0; edit < editsLength; edit += EDIT_INTEGERS)
    listPayloads(space.source.bytes, edits[edit + EDIT_SOURCE_START], edits[edit + EDIT_SOURCE_END], bounds);
  if (bounds.length === 0) return undefined;

  const matches = new MatchBuffer();
  const found = space.occurrences;
  for (let at = 0; at < bounds.length; at += 2) {
    const [from, to] = [bounds[at], bounds[at + 1]];
    const request = new SearchRequest(goal, false);
    space.narrowTo(from, to, () => {
      do {
        collect(request);
        request.select(found);
        for (let index = 0; index < found.length; index += 3)
          matches.add(found.values[index], from + found.values[index + 1], from + found.values[index + 2]);
      } while (found.isCutShort);
    });
  }
  matches.keep((id, start, end) => start > floor || (start === floor && rankOf(goal, end - start, id) > floorRank));
  return matches;
}
