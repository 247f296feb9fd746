// Reads a gitleaks configuration and those that it extends, and says what in them is not applied.

import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse, TomlError } from "smol-toml";
import { type ConfigFile, readConfigFile } from "../../redact/gitleaks/config.js";
import { joinConfigs, MAX_FILES } from "../../redact/gitleaks/extend.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { decodeFile, readTextFile } from "../input/lists.js";
import { fileError, located, reasonOf, warn, warnOfExtraMatches } from "../output/messages.js";
import type { ReadFile } from "../regex/load.js";
import { gitleaksPath, type GitleaksSetup } from "./gitleaks.js";

const IGNORE_FILE = ".gitleaksignore";
const NO_DEFAULT =
  "useDefault is not applied, as hayrake has none of gitleaks' own rules. " +
  "Save config/gitleaks.toml of its repository, and pass that as --gitleaks-default.";

export interface GitleaksFlags {
  gitleaksDefault?: string;
  listEncoding?: string;
}

/** `searched` are the paths on the command line. */
export async function loadGitleaks(
  first: ReadFile,
  { gitleaksDefault, listEncoding }: GitleaksFlags,
  searched: readonly string[],
): Promise<GitleaksSetup> {
  const paths = [first.path];
  const files = [await readConfig(first, listEncoding)];
  for (let base; (base = baseOf(files.at(-1)!, paths.at(-1)!, gitleaksDefault)) && files.length < MAX_FILES;) {
    paths.push(base);
    files.push(await readConfig({ path: base, bytes: await readSmallFile(base) }, listEncoding));
  }
  const { extend } = files.at(-1)!;
  const lacksBase = extend.useDefault || extend.path !== "";
  const config = inFile(first.path, () => joinConfigs(files, lacksBase));
  if (!config.rules.some(({ skipReport }) => !skipReport))
    throw fileError(
      first.path,
      undefined,
      extend.useDefault ? NO_DEFAULT : "This has no [[rules]], so it would find nothing. Add some, or [extend] a file.",
    );
  files.forEach((file, depth) => {
    const bases = files.slice(depth + 1);
    const inThisFile = (message: string): string => located(paths[depth], undefined, message);
    for (const message of settingsNotApplied(file, bases, depth)) warn(inThisFile(message));
    for (const message of exemptionsNotApplied(file, bases, depth)) warnOfExtraMatches(inThisFile(message));
  });
  if (gitleaksDefault !== undefined && !files.some((file) => file.extend.useDefault))
    warn(`--gitleaks-default has no effect, as ${first.path} does not have useDefault under [extend]. Drop the flag.`);
  return { paths, config, ignored: await readIgnored(searched) };
}

async function readConfig({ path, bytes }: ReadFile, encoding: string | undefined): Promise<ConfigFile> {
  const text = await decodeFile(bytes, path, encoding);
  return inFile(path, () => readConfigFile(parse(text)));
}

function inFile<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof TomlError)) throw fileError(path, undefined, reasonOf(error));
    // The rest of its message quotes the lines around the fault, and an allowlist there may hold a secret.
    const reason = error.message.split("\n", 1)[0].replace(/^Invalid TOML document: /, "");
    throw fileError(path, error.line, `This is not valid TOML at column ${error.column}: ${reason}.`);
  }
}

/** Gitleaks looks for it from the current folder. Where it would find nothing, the configuration's own folder is tried. */
function baseOf({ extend }: ConfigFile, path: string, gitleaksDefault: string | undefined): string | undefined {
  if (extend.path === "") return extend.useDefault ? gitleaksDefault : undefined;
  const found = [extend.path, join(dirname(path), extend.path)].find((candidate) => existsSync(candidate));
  if (found) return found;
  throw fileError(
    path,
    undefined,
    `[extend] names ${extend.path}, which is neither in the current folder nor beside it.`,
  );
}

function* settingsNotApplied(file: ConfigFile, bases: readonly ConfigFile[], depth: number): Generator<string> {
  const { ignoredKeys, extend } = file;
  if (ignoredKeys.length > 0)
    yield `Not applied, here or by gitleaks 8.30: ${ignoredKeys.join(", ")}. Check the spelling, or remove that.`;
  if (bases.length === 0 && (extend.useDefault || extend.path))
    yield depth + 1 < MAX_FILES
      ? NO_DEFAULT
      : "[extend] is not applied, as gitleaks follows it only twice. Copy those rules into this file.";
}

function* exemptionsNotApplied(file: ConfigFile, bases: readonly ConfigFile[], depth: number): Generator<string> {
  const { extend, targeted, rules, allowlists } = file;
  if (depth > 0 && targeted.length > 0)
    yield "Allowlists with targetRules are not applied in a file that is extended, as in gitleaks. Move them to their rules.";
  const all = [
    ...allowlists,
    ...targeted.map(({ allowlist }) => allowlist),
    ...rules.flatMap((rule) => rule.allowlists),
  ];
  if (all.some(({ hasCommits }) => hasCommits))
    yield "An allowlist's commits are not applied, as files are searched and not git's history.";
  const isComplete = bases.length > 0 && !bases.at(-1)!.extend.useDefault;
  const unknown = extend.disabledRules.filter((id) => !bases.some((base) => base.rules.some((rule) => rule.id === id)));
  if (isComplete && unknown.length > 0)
    yield `disabledRules names what the extended file does not have: ${unknown.join(", ")}. Check the spelling.`;
}

/** As gitleaks does, this reads the file of the current folder, and that of each folder that is searched. */
async function readIgnored(searched: readonly string[]): Promise<GitleaksSetup["ignored"]> {
  const ignored: GitleaksSetup["ignored"] = new Map();
  for (const path of new Set([".", ...searched].map((folder) => join(folder, IGNORE_FILE)))) {
    if (!existsSync(path) || !statSync(path).isFile()) continue;
    for (const line of (await readTextFile(path)).split("\n")) {
      // A fingerprint that starts with a commit has four parts, and is about git's history.
      const [, file, finding] = /^([^#:][^:]*):([^:]+:\d+)$/.exec(line.trim()) ?? [];
      const key = file && gitleaksPath(file.replaceAll("\\", "/"));
      if (key) ignored.set(key, (ignored.get(key) ?? new Set<string>()).add(finding));
    }
  }
  return ignored;
}
