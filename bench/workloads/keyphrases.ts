// Published texts with the key phrases that people gave them.

import { execFileSync } from "node:child_process";
import { unzipSync } from "fflate";
import { readBytes } from "./repositories.js";

export interface LabelledText {
  text: string;
  phrases: string[];
}

/** The text of each file in a zip archive, by its path. */
function unzip(archive: Uint8Array): Map<string, string> {
  return new Map(Object.entries(unzipSync(archive)).map(([path, bytes]) => [path, Buffer.from(bytes).toString()]));
}

/** Hulth's abstracts, with the indexers' uncontrolled terms. The title becomes a paragraph of its own. */
export function inspec(part: "Training" | "Test"): LabelledText[] {
  const input = readBytes("snkim/AutomaticKeyphraseExtraction", "Hulth2003.tar.gz");
  const files = unzip(execFileSync("tar", ["-xzO", `Hulth2003/${part}.zip`], { input, maxBuffer: Infinity }));
  const unwrapped = (path: string): string =>
    files
      .get(path)!
      .replace(/\r?\n\t/g, " ")
      .trim();
  return [...files.keys()]
    .filter((path) => path.endsWith(".abstr"))
    .map((path) => ({
      text: unwrapped(path).replace(/\r?\n/, "\n\n"),
      phrases: unwrapped(path.replace(".abstr", ".uncontr")).split(";"),
    }));
}

/** One of the sets that YAKE's authors gathered. */
export function gathered(name: "kdd" | "www" | "SemEval2017" | "500N-KPCrowd-v1.1"): LabelledText[] {
  const files = unzip(readBytes("LIAAD/KeywordExtractor-Datasets", `datasets/${name}.zip`));
  return [...files]
    .filter(([path]) => /\/docsutf8\/.*\.txt$/.test(path))
    .map(([path, text]) => ({
      text,
      phrases: files.get(path.replace(/docsutf8(.*)txt$/, "keys$1key"))!.split("\n"),
    }));
}
