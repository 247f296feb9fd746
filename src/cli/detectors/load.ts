// From the flags of `find` and `redact` to their detectors: keywords, regexes, personal data and a gitleaks configuration.

import type { Command } from "commander";
import { loadKeywords } from "../fuzzy/flags.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { warnOfIdleFlags } from "../input/flags.js";
import { isGitleaksConfig } from "../../lists/regexes/rule-files.js";
import type { Loaded } from "../keywords/loaded.js";
import { regexLookAlikes } from "../keywords/look-alikes.js";
import { fileError } from "../output/messages.js";
import { checkRegexFlags, loadRegexFiles, type ReadFile, readPhrases, warmUpMsOf } from "../regex/load.js";
import type { DetectorFlags } from "./flags.js";
import type { GitleaksSetup } from "./gitleaks.js";
import { labelRuns } from "./labels.js";
import type { DetectorSetup } from "./searcher.js";

export async function loadDetectors(given: DetectorFlags, command: Command, searched: string[]): Promise<Loaded> {
  const { regex, file = [], keyword = [], regexFile = [], detect = [] } = given;
  const hasKeywords = !regex && file.length + keyword.length > 0;
  if (!hasKeywords) checkRegexFlags(command);
  if (file.length + keyword.length + (regex ? regexFile.length : regexFile.length + detect.length) === 0)
    throw new Error(`Give the ${regex ? "regexes with -f LIST or -e REGEX" : "keywords with -f LIST or -e KEYWORD"}.`);

  const { lists, config } = await readRuleFiles(regex ? [...file, ...regexFile] : regexFile, given);
  const typed = regex ? keyword : [];
  const hasRegexes = lists.length + typed.length > 0;
  checkFlagsHaveEffect(given, { hasKeywords, hasRegexes, hasConfig: config !== undefined });
  // A list of exceptions may be a pipe, so it is read only once for all the detectors.
  const sharesExceptions = detect.length > 0 || (hasKeywords && hasRegexes);
  const except = sharesExceptions ? await readPhrases(given) : [];
  const flags = except.length > 0 ? { ...given, except, exceptFile: undefined } : given;

  const keywords = hasKeywords ? await loadKeywords(flags) : undefined;
  // The flags that say how to read a list describe those of -f, if there are any.
  const regexFlags = hasKeywords && file.length > 0 ? withoutListFlags(flags) : flags;
  const regexes = hasRegexes ? await loadRegexFiles(lists, typed, regexFlags) : undefined;
  if (!keywords && !regexes) warnOfIdleFlags(config ? { ...flags, listEncoding: undefined } : flags, []);
  const gitleaks = config && (await (await import("./gitleaks-file.js")).loadGitleaks(config, flags, searched));
  const parts = [keywords, regexes].filter((part) => part !== undefined);
  if (parts.length === 1 && !gitleaks && detect.length === 0 && !flags.labels) return parts[0];

  if (flags.match === "first")
    throw new Error("--match first needs a single kind of pattern and no --labels. Pass --match longest.");
  const listPaths = lists.map(({ path }) => path);
  const labels = [
    ...(keywords ? labelRuns(keywords, file, "KEYWORD") : []),
    ...(regexes ? labelRuns(regexes, listPaths, "REGEX") : []),
  ];
  const { ignoreAnsi } = flags;
  const merges = flags.match === "longest" || flags.isSecret === true;
  return joined(parts, { labels, detect, except, ignoreAnsi, merges, gitleaks }, flags);
}

async function readRuleFiles(paths: string[], flags: DetectorFlags): Promise<{ lists: ReadFile[]; config?: ReadFile }> {
  const lists: ReadFile[] = [];
  let config: ReadFile | undefined;
  for (const path of paths) {
    const file = { path, bytes: await readSmallFile(path) };
    const hasFormat = flags.listFormat && (flags.regex || !flags.file);
    if (hasFormat || !isGitleaksConfig(path, file.bytes)) lists.push(file);
    else if (!config) config = file;
    else
      throw fileError(
        path,
        undefined,
        "This is a second gitleaks configuration. Name it under [extend] in the first, or pass it as --gitleaks-default.",
      );
  }
  return { lists, config };
}

function checkFlagsHaveEffect(
  { ignoreCase, except, exceptFile, multiline, detect, gitleaksDefault }: DetectorFlags,
  { hasKeywords, hasRegexes, hasConfig }: Record<"hasKeywords" | "hasRegexes" | "hasConfig", boolean>,
): void {
  if (gitleaksDefault !== undefined && !hasConfig)
    throw new Error("--gitleaks-default needs a configuration that extends it. Pass the file as --regex-file.");
  if (multiline && !hasRegexes && !hasConfig)
    throw new Error("--multiline is for regexes, and there are none. Drop it.");
  if (hasKeywords || hasRegexes) return;
  if (ignoreCase) throw new Error("-i applies neither to --detect nor to a gitleaks configuration. Drop it.");
  if ((except || exceptFile) && !detect)
    throw new Error("Exceptions do not apply to a gitleaks configuration. Add them to its allowlist as stopwords.");
}

function withoutListFlags(flags: DetectorFlags): DetectorFlags {
  const { ignoreCase, ignoreAnsi, multiline, except, exceptFile, isSecret, match, jsonl } = flags;
  const flagAdvice =
    "Beside -f, such flags describe its lists. Give them to hayrake list --regex, and save what it prints.";
  return { ignoreCase, ignoreAnsi, multiline, except, exceptFile, isSecret, match, jsonl, flagAdvice };
}

async function joined(parts: Loaded[], setup: Omit<DetectorSetup, "parts">, flags: DetectorFlags): Promise<Loaded> {
  const { DetectorSearcher } = await import("./searcher.js");
  const { gitleaks, detect } = setup;
  const searcher = await DetectorSearcher.create(
    parts.map((part) => part.searcher),
    setup,
  );
  const isOneKind = parts.length === 1 && !gitleaks && detect.length === 0;
  return {
    noun: isOneKind ? parts[0].noun : gitleaks && parts.length + detect.length === 0 ? "rule" : "pattern",
    searcher,
    lookAlikes: Object.assign(regexLookAlikes(flags), ...parts.map(({ lookAlikes }) => lookAlikes)),
    isByLine: parts.some(({ isByLine }) => isByLine),
    places: placesOf(parts.at(-1), gitleaks),
    warmUpMs: parts.reduce((sum, { warmUpMs = 0 }) => sum + warmUpMs, warmUpMsOf(gitleaks?.config.rules.length ?? 0)),
    hidesText: gitleaks !== undefined && !flags.showSecrets,
    allowlist: gitleaks && {
      name: gitleaks.paths[0],
      files: gitleaks.paths,
      skips: (path) => searcher.skips(path),
      coversAll: parts.length + detect.length === 0,
    },
    recipe: () => ({ ...setup, parts: parts.map((part) => part.recipe()) }),
  };
}

/** An error of a search names a regex by its index in one of the matchers, so it can be placed if only one has regexes. */
function placesOf(regexes: Loaded | undefined, gitleaks: GitleaksSetup | undefined): string[] | undefined {
  if (!gitleaks) return regexes?.places;
  if (regexes?.places) return undefined;
  return gitleaks.config.rules.filter(({ regex }) => regex).map(({ id }) => `${gitleaks.paths[0]}, rule "${id}",`);
}
