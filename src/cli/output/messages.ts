// Warnings and errors go to standard error, one line each, and say where the cause is.

import { getSystemErrorMap } from "node:util";
import { located } from "../../decode/file-messages.js";
import { hideProgress } from "./progress.js";
import { terminalSafe } from "./safe-text.js";

export { located };

const NAMES_SHOWN = 3;

/** The message of any error; for a system error, only its cause, such as "No such file or directory". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, syscall } = error as NodeJS.ErrnoException;
  const cause = errno !== undefined && syscall !== undefined ? getSystemErrorMap().get(errno)?.[1] : undefined;
  return cause ? cause[0].toUpperCase() + cause.slice(1) : error.message;
}

/** A number with its noun, such as "1 file" or "2,000 files". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${withCommas(count)} ${count === 1 ? singular : plural}`;
}

/** An integer in groups of three digits. The first call of `toLocaleString` would take 20 ms to load its data. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

/** The first few, as in "a, b, c and 4 more". */
export function someOf(names: readonly unknown[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${withCommas(names.length - NAMES_SHOWN)} more` : "";
  return names.slice(0, NAMES_SHOWN).join(", ") + more;
}

/** An error to throw about a user's file. */
export function fileError(path: string, line: number | undefined, message: string): Error {
  return new Error(terminalSafe(located(path, line, message)));
}

export function note(message: string): void {
  hideProgress();
  console.error(`hayrake: ${terminalSafe(message)}`);
}

let isStrict = false;
let isLoadingForCheck = false;

/** Whether `warn` throws from now on, as `--strict` asks. */
export function setStrict(value: boolean): void {
  isStrict = value;
}

export function areWarningsErrors(): boolean {
  return isStrict;
}

export function strictError(warning: string): Error {
  return new Error(`${terminalSafe(warning)} (--strict makes this an error)`);
}

/** Under `--strict` this throws, so call it before the work that the warning casts doubt on. */
export function warn(message: string): void {
  if (isLoadingForCheck)
    throw new Error(`${terminalSafe(message)} (--check makes this an error: correct it, or leave it out)`);
  warnOfExtraMatches(message);
}

/** For a fault that can add matches but never hide one, so that `--check` may go on. */
export function warnOfExtraMatches(message: string): void {
  if (isStrict) throw strictError(message);
  note(`warning: ${message}`);
}

/** A check must not pass on patterns that may be missing or misread, so `warn` throws while they are loaded. */
export async function loadForCheck<Patterns>(load: () => Promise<Patterns>): Promise<Patterns> {
  isLoadingForCheck = true;
  try {
    return await load();
  } finally {
    isLoadingForCheck = false;
  }
}

/** Warns from inside the work on a file. The error under `--strict` omits the path, which its catcher adds. */
export function warnOf(path: string, message: string): void {
  warn(isStrict ? message : located(path, undefined, message));
}

/** Reports an error after which the run goes on. The exit status will be 2. */
export function reportError(message: string): void {
  note(message);
  process.exitCode = 2;
}

/** Sets the exit status to 0 or 1, unless an error was reported. */
export function setExitStatus(found: boolean): void {
  if (process.exitCode !== 2) process.exitCode = found ? 0 : 1;
}
