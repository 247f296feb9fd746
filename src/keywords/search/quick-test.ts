// `test` on a short string, such as a chat message, where setting up a search would take longer than the search.

import type { Dictionary } from "../build/dictionary.js";
import { sharedWorkspace } from "./workspace.js";

/** On a longer string the set-up hardly counts, and a full search can stop early. */
const SHORT_UNITS = 4096;

/** Returns undefined where only a full search can tell. */
export function quickTest({ stringGroups, edges, exceptionGroup }: Dictionary, input: unknown): boolean | undefined {
  if (typeof input !== "string" || input.length > SHORT_UNITS || stringGroups.length !== 1) return undefined;
  const space = sharedWorkspace;
  const { finder, folder } = stringGroups[0];
  space.source.loadString(input);
  space.begin(true, false);
  const view = space.viewOf(folder);
  finder.scan(view.bytes, 0, view.length, view.length, space.hits);
  if (space.hits.length === 0) return false;
  return edges || exceptionGroup || view.editsLength > 0 ? undefined : true;
}
