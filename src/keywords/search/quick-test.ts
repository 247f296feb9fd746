// `test` on a short string, such as a chat message, where setting up a search would take longer than the search.

import { View } from "../../text/view.js";
import { window } from "../../text/utf8-window.js";
import type { Dictionary } from "../build/dictionary.js";

/** On a longer string the set-up hardly counts, and a full search can stop early. */
const SHORT_UNITS = 4096;

const sourceView = /* @__PURE__ */ new View();

/** Returns undefined where only a full search can tell. */
export function quickTest({ stringLanes, edges, exceptions }: Dictionary, input: unknown): boolean | undefined {
  if (typeof input !== "string" || input.length > SHORT_UNITS || stringLanes.length !== 1) return undefined;
  const lane = stringLanes[0];
  window.loadString(input);
  const view =
    lane.folder?.foldWindow(window.bytes, window.length, true) ?? sourceView.reset(window.bytes, window.length);
  if (!lane.hasHit(view)) return false;
  return edges || exceptions || view.editsLength > 0 ? undefined : true;
}
