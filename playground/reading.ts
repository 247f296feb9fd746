// Joins the library's readers of lists to the page: its controls become their options, and their messages its problems.

import { FileMessages, located, type Reporter, type Settings } from "../src/decode/file-messages.js";
import type { Alternatives } from "../src/lists/keywords/alternatives.js";
import type { ListFormat, ListOptions } from "../src/lists/options.js";
import type { ListFile } from "../src/lists/source.js";
import { ListError, type Problem } from "./problems.js";

export interface ListSetup {
  /** The editor's text, or a workbook. */
  content: string | Uint8Array;
  /** `name` is empty if the list was typed or pasted. */
  options: ListOptions & { name: string; replacementColumn?: string; alternatives?: Alternatives };
}

/** What the page says about how a list was read. */
export interface ListReport {
  format: string;
  problems: Problem[];
  /** The first entries of a workbook, which has no text to show. */
  preview: string[];
}

export const PREVIEW_ENTRIES = 1000;

/** The label of the control for an option: `keepSpaces` is "Keep spaces". */
export function labelOf(option: string): string {
  return option[0].toUpperCase() + option.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function spell(settings: Settings): string {
  const spelled = Object.entries(settings).map(([option, value]) => {
    if (option === "regex") return "the list to the Regexes tab";
    const choice = typeof value === "boolean" ? (value ? "yes" : "no") : value;
    return `“${labelOf(option)}${choice === undefined ? "" : `: ${choice}`}”`;
  });
  return spelled.join(" and ");
}

/** One reading of a file, which collects the warnings. */
export class Reading implements Reporter {
  readonly problems: Problem[] = [];
  readonly spell = spell;

  constructor(readonly name: string) {}

  get messages(): FileMessages {
    return new FileMessages(this.name, this);
  }

  readonly warn = (warning: string): void => {
    this.problems.push(this.problemOf("warning", warning));
  };

  /** Flags are passed, and controls are set. */
  readonly amend = (message: string): string =>
    message.replace(/\bPass (?=“)/g, "Set ").replace(/\bpass (?=“)/g, "set ");

  /** Takes apart what `located` has joined. */
  problemOf(severity: Problem["severity"], text: string): Problem {
    const line = Number(/^(?::|Line )(\d+): /.exec(text.slice(this.name.length))?.[1]) || undefined;
    const place = located(this.name, line, "");
    return text.startsWith(place) ? { severity, line, message: text.slice(place.length) } : { severity, message: text };
  }
}

/** Runs a reader. If it refuses the list, this throws a `ListError`. */
export async function readWith<Value>(
  { content, options }: ListSetup,
  read: (file: ListFile, reading: Reading) => Promise<Value>,
): Promise<[value: Value, problems: Problem[]]> {
  const reporter = new Reading(options.name);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  try {
    return [await read({ bytes, options, reporter }, reporter), reporter.problems];
  } catch (error) {
    throw new ListError([...reporter.problems, reporter.problemOf("error", (error as Error).message)]);
  }
}

export function withFormat({ content, options }: ListSetup, format: ListFormat): ListSetup {
  return { content, options: { ...options, format } };
}
