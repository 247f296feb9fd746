// Measures what `personalData` finds in texts that other people have marked, for the table in docs/redaction.md.
// Usage: accuracy.ts [--tuning]. With that flag it reads the tuning parts, and lists each miss and false alarm.

import type * as hayrake from "../dist/redact/index.js";
import { importBuilt } from "./harness/built.js";
import { table } from "./harness/figures.js";
import { enron, logs, type Mark, presidio, type Sample } from "./workloads/labelled.js";

const part = process.argv.includes("--tuning") ? "tuning" : "held-out";
const { personalData, Redactor } = await importBuilt<typeof hayrake>("redact/index.js");
const redactor = new Redactor(personalData);

type IsFound = (text: string, mark: Mark, findings: readonly Mark[]) => boolean;

/** None of its letters and digits is left. */
const isHidden: IsFound = (text, { start, end }, findings) =>
  [...text.slice(start, end).matchAll(/[\p{L}\d]/gu)].every(({ index }) =>
    isTouched(text, { label: "", start: start + index, end: start + index + 1 }, findings),
  );

/** For a mark that takes in more than the value, such as `rhost=192.0.2.1`. */
const isTouched: IsFound = (_, { start, end }, others) => others.some((it) => it.start < end && start < it.end);

interface Counts {
  marked: number;
  found: number;
  falseAlarms: number;
}

/** False alarms are counted in the `complete` samples, where everything is marked. */
function measure(name: string, marked: Sample[], isFound: IsFound, complete: Sample[]): string[][] {
  const counts = new Map(
    personalData.map(({ label }): [string, Counts] => [label, { marked: 0, found: 0, falseAlarms: 0 }]),
  );
  const list = (kind: string, text: string, { label, start, end }: Mark): void => {
    const shown = `${text.slice(Math.max(0, start - 30), start)}«${text.slice(start, end)}»${text.slice(end, end + 10)}`;
    if (part === "tuning") console.error(name, kind, label, JSON.stringify(shown));
  };
  for (const { text, marks } of marked) {
    const findings = redactor.findAll(text);
    for (const mark of marks) {
      counts.get(mark.label)!.marked++;
      if (isFound(text, mark, findings)) counts.get(mark.label)!.found++;
      else list("miss", text, mark);
    }
  }
  for (const { text, marks } of complete)
    for (const finding of redactor.findAll(text).filter((it) => !isTouched(text, it, marks))) {
      counts.get(finding.label)!.falseAlarms++;
      list("false alarm", text, finding);
    }
  return [...counts]
    .filter(([, { marked, falseAlarms }]) => marked + falseAlarms > 0)
    .map(([label, { marked, found, falseAlarms }]) => [
      name,
      label,
      marked > 0 ? `${found} of ${marked} (${Math.floor((100 * found) / marked)}%)` : "–",
      complete.length > 0 ? String(falseAlarms) : "–",
    ]);
}

const [sentences, mails, messages] = [presidio(part), enron(part), logs(part, "main")];
const rows = [
  ...measure(`${sentences.length} sentences`, sentences, isHidden, sentences),
  ...measure(`${mails.length} mails`, mails, isHidden, []),
  ...measure(`${messages.length} log messages`, logs(part, "net"), isTouched, messages),
];
console.log(table(["Text", "Label", "Found", "False alarms"], rows));
