// Parsers and checks for the arguments that many commands have.

import { InvalidArgumentError } from "commander";

/** For a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

/** No file, or `-`, stands for standard input. */
export function readsStandardInput(files: readonly string[]): boolean {
  return files.length === 0 || files.includes("-");
}

export function checkStandardInput(lists: readonly (string | undefined)[], files: readonly string[]): void {
  if (lists.includes("-") && readsStandardInput(files))
    throw new Error("Standard input cannot hold both a list and what is searched. Name a file for one of them.");
}
