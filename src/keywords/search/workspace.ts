import { copyBytes } from "../../arrays.js";
import { Hits } from "../../engines/engine.js";
import { Occurrences } from "../../stream/occurrences.js";
import type { Text } from "../../stream/search.js";
import { withoutOpenSequence } from "../../text/ansi.js";
import type { TextFolder } from "../../text/text-folder.js";
import { Utf8Window } from "../../text/utf8-window.js";
import { View } from "../../text/view.js";
import { ExceptionSpans } from "./exceptions.js";
import type { KeywordOccurrences } from "./occurrences.js";

/**
 * The buffers in which one window is searched. A search fills them and is done with them before any caller's code
 * runs, so one workspace serves all searches, and a short input allocates nothing.
 */
export class Workspace {
  /** The window's text. */
  readonly source = new Utf8Window();
  readonly hits = new Hits();
  readonly occurrences: KeywordOccurrences = new Occurrences();
  readonly exceptions = new ExceptionSpans();
  /** The bytes that were compared to find where a partial match begins. A stream is charged for them. */
  probeSteps = 0;
  /** Whether the window was cut short, just after a run of ignorable characters passed its limit. */
  hasLongRun = false;
  /** A stream limits what it holds back. A whole input is in memory anyway. */
  isStream = false;

  readonly #plainView = new View();
  /** The folder whose view shows the current window. */
  #foldedBy: TextFolder | undefined;
  #isLast = true;

  /** Makes a whole input the window. */
  loadWhole(input: Text, folder: TextFolder | undefined): void {
    if (typeof input === "string") this.source.loadString(input);
    else this.source.loadBytes(input, undefined, true);
    this.begin(folder, true, false);
  }

  /**
   * Call this after loading `source`. Unless the window `isLast`, later input may join its last character, and a control
   * sequence that it leaves incomplete is left to the next window.
   */
  begin(folder: TextFolder | undefined, isLast: boolean, isStream: boolean): void {
    const { source } = this;
    if (!isLast && folder?.folding.options.ignoreAnsi) source.length = withoutOpenSequence(source.bytes, source.length);
    this.#foldedBy = undefined;
    this.#isLast = isLast;
    this.isStream = isStream;
    this.hasLongRun = false;
    this.probeSteps = 0;
  }

  /** Ends the window at its first run of ignorable characters that is too long for a stream, if it has one. */
  cutAtLongRun(folder: TextFolder | undefined): void {
    this.viewOf(folder);
    this.hasLongRun = folder?.hasLongRun === true;
    if (this.hasLongRun) this.source.length = folder!.sourceEnd;
  }

  /** Calls `search` with a part of the window in the window's place, as a whole input. */
  narrowTo(from: number, to: number, search: () => void): void {
    const { source, isStream, hasLongRun } = this;
    const { bytes, length } = source;
    const isLast = this.#isLast;
    source.bytes = copyBytes(bytes, from, to);
    source.length = to - from;
    this.begin(undefined, true, false);
    search();
    source.bytes = bytes;
    source.length = length;
    this.begin(undefined, isLast, isStream);
    this.hasLongRun = hasLongRun;
  }

  /** The window as `folder` folds it, or as it is. The view is valid until another is asked for. */
  viewOf(folder: TextFolder | undefined): View {
    const { bytes, length } = this.source;
    if (!folder) return this.#plainView.reset(bytes, length);
    if (folder !== this.#foldedBy) folder.foldWindow(bytes, length, this.#isLast, this.isStream);
    return (this.#foldedBy = folder).view;
  }
}

export const sharedWorkspace = /* @__PURE__ */ new Workspace();
