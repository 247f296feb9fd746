// Texts in which other people have marked personal data. Each set has a part to tune with, and a part to publish.

import { readFiles } from "./repositories.js";

export type Part = "tuning" | "held-out";

export interface Mark {
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

export interface Sample {
  readonly text: string;
  readonly marks: readonly Mark[];
}

/** Made-up sentences with made-up values, marked by the program that filled them in. Every other one is held out. */
export function presidio(part: Part): Sample[] {
  interface Sentence {
    full_text: string;
    spans: { entity_type: string; start_position: number; end_position: number }[];
  }
  const labels: Record<string, string> = {
    EMAIL_ADDRESS: "EMAIL",
    CREDIT_CARD: "CARD",
    IBAN_CODE: "IBAN",
    PHONE_NUMBER: "PHONE",
    IP_ADDRESS: "IP",
  };
  const [json] = readFiles("microsoft/presidio-research", /^data\/synth_dataset_v2\.json$/);
  return (JSON.parse(json) as Sentence[])
    .filter((_, index) => isIn(part, index))
    .map(({ full_text: text, spans }) => {
      const unitsBefore = (codePoints: number): number => [...text].slice(0, codePoints).join("").length;
      const marks = spans.map(({ entity_type: type, start_position: start, end_position: end }) => ({
        label: labels[type],
        start: unitsBefore(start),
        end: unitsBefore(end),
      }));
      return { text, marks: marks.filter(({ label }) => label) };
    });
}

/** Enron's mail. Only the numbers and addresses in signatures are marked. The corpus's `train` is the tuning part. */
export function enron(part: Part): Sample[] {
  interface Mail {
    text: string;
    denotations: { type: string; start: number; end: number }[];
  }
  const labels: Record<string, string> = {
    "Body/Signature/Mail": "EMAIL",
    "Body/Signature/Phone": "PHONE",
    "Body/Signature/Fax": "PHONE",
  };
  const paths = new RegExp(
    `^Datasets/Enron/annotated_detailled/${part === "tuning" ? "train" : "(test|eval)"}/.*\\.ann$`,
  );
  const samples = new Map<string, Sample>();
  for (const json of readFiles("HPI-Information-Systems/Quagga", paths)) {
    // Some files are empty, or in an older format.
    if (!json.startsWith("{")) continue;
    const { text, denotations }: Mail = JSON.parse(json);
    const marks = denotations.map(({ type, start, end }) => ({ label: labels[type], start, end }));
    samples.set(text, { text, marks: marks.filter(({ label }) => label) });
  }
  return [...samples.values()];
}

/** The sixteen systems of Loghub. Every other one is held out. */
const SYSTEMS =
  "Android Apache BGL HDFS HPC Hadoop HealthApp Linux Mac OpenSSH OpenStack Proxifier Spark Thunderbird Windows Zookeeper";

/**
 * Lines of logs, in which whole words are marked. The folder `net` has only the words about networks, and marks the
 * addresses among them. The folder `main` has whole messages, and does not tell addresses from hosts and ports.
 */
export function logs(part: Part, folder: "net" | "main"): Sample[] {
  const systems = SYSTEMS.split(" ").filter((_, index) => isIn(part, index + 1));
  const files = readFiles("mooselab/SDLog", new RegExp(`^annotated_data/${folder}/(${systems.join("|")})_`));
  const isAddress = (tag: string): boolean => (folder === "net" ? /IP/ : /NET|URL/).test(tag);
  return [...files].flatMap((file) =>
    file.split(/\r?\n\r?\n/).map((line) => {
      let text = "";
      const marks: Mark[] = [];
      for (const [word, tag] of line.split(/\r?\n/).map((row) => row.split("\t"))) {
        if (isAddress(tag)) marks.push({ label: "IP", start: text.length, end: text.length + word.length });
        text += `${word} `;
      }
      return { text, marks };
    }),
  );
}

function isIn(part: Part, index: number): boolean {
  return index % 2 === (part === "tuning" ? 0 : 1);
}
