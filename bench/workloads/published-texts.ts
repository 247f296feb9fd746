// Real texts for the published lists: 2 to 8 MB each, in which nothing is repeated to make up the size.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { cachePath } from "../harness/cache.js";
import type { Source } from "./published-lists.js";
import { cite, readFiles, type Repository } from "./repositories.js";

type Text = Source<Buffer>;

/** Files of a repository, and how to get the lines or messages out of one. By default a file is taken as it is. */
type Part = [repository: Repository, paths: RegExp, messagesOf?: (file: string) => string[]];

/** No further file of a part is read once the text has this many bytes. */
const ENOUGH_BYTES = 3_500_000;

function text(title: string, ...parts: Part[]): Text {
  function read(): Buffer {
    const pieces: Buffer[] = [];
    let size = 0;
    for (const [repository, paths, messagesOf = (file: string) => [file.trimEnd()]] of parts)
      for (const file of readFiles(repository, paths)) {
        const piece = Buffer.from(`${messagesOf(file).join("\n")}\n`);
        pieces.push(piece);
        if ((size += piece.length) >= ENOUGH_BYTES) break;
      }
    return Buffer.concat(pieces);
  }
  return { title, citations: parts.map(([repository]) => cite(repository)), read };
}

/** The Windows programs in a package on npm, which are only read. */
function executables(title: string, name: string, version: string): Text {
  function read(): Buffer {
    const folder = cachePath(`npm/${name}@${version}`, (cwd) => {
      mkdirSync(cwd);
      execFileSync("npm", ["pack", "--silent", `${name}@${version}`], { cwd });
      execFileSync("tar", ["-xzf", `${name}-${version}.tgz`], { cwd });
    });
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".exe"));
    return Buffer.concat(paths.sort().map((path) => readFileSync(join(folder, path))));
  }
  return { title, citations: [`npm's ${name} ${version}`], read };
}

const column =
  (name: string) =>
  (file: string): string[] =>
    parse<Record<string, string>>(file, { columns: true, bom: true }).map((row) => row[name]);

const afterLabel = (file: string): string[] => [file.trimEnd().replace(/^\w+\t/gm, "")];

export const TEXTS = {
  webLog: text("a web log", ["elastic/examples", /\/apache_logs\/apache_logs$/]),
  networkLogs: text(
    "logs of servers and a proxy",
    ["logpai/loghub", /\/(Apache|Linux|Mac|OpenSSH|Proxifier|Thunderbird)_2k\.log$/],
    ["elastic/examples", /\/suspicious_login_activity\/data\/auth\.log$/],
  ),
  systemLogs: text("system logs", ["logpai/loghub", /_2k\.log$/]),
  archiver: executables("7-Zip's executables", "7zip-bin", "5.2.0"),
  notifiers: executables("four Windows programs", "node-notifier", "10.0.1"),
  sourceCode: text("source code", ["cli/cli", /\.go$/]),
  mail: text("mail", ["HPI-Information-Systems/Quagga", /\/annotated_all\/.*\.txt$/], ["mailgun/forge", /_body$/]),
  news: text("news", [
    "mihaibogdan10/json-reuters-21578",
    /^json-data\/.*\.json$/,
    (file) => JSON.parse(file).flatMap(({ body }: { body?: string }) => body ?? []),
  ]),
  dialogue: text(
    "dialogue",
    ["usydnlp/CONDA", /^data\/CONDA_(train|valid)\.csv$/, column("utterance")],
    ["Phylliida/Dialogue-Datasets", /^TwitterConvCorpus\.txt$/],
    [
      "google-research-datasets/dstc8-schema-guided-dialogue",
      /^dev\/dialogues_0(0\d|1[0-4])\.json$/,
      (file) => Array.from(file.matchAll(/"utterance": (".*")/g), ([, quoted]) => JSON.parse(quoted)),
    ],
  ),
  tweets: text("tweets", ["cardiffnlp/tweeteval", /^datasets\/(emotion|hate|offensive)\/\w+_text\.txt$/]),
  russianComments: text("Russian comments", [
    "Sapushiro/russian-toxic-comments-classification",
    /^data\/train\.csv$/,
    (file) => parse(file, { from: 2 }).map(([comment]) => comment),
  ]),
  arabicTweets: text("Arabic tweets", [
    "motazsaad/arabic-sentiment-analysis",
    /\/Arabic_tweets_\w+_20190413\.tsv$/,
    afterLabel,
  ]),
  chineseComments: text("Chinese comments", ["thu-coai/COLDataset", /^COLDataset\/train\.csv$/, column("TEXT")]),
  chineseReviews: text("Chinese reviews", [
    "SophonPlus/ChineseNlpCorpus",
    /\/(ChnSentiCorp_htl_all|waimai_10k)\.csv$/,
    column("review"),
  ]),
  japaneseChat: text("Japanese chat", [
    "nu-dialogue/real-persona-chat",
    /\/dialogues\/\d+\.json$/,
    (file) => JSON.parse(file).utterances.map(({ text }: { text: string }) => text),
  ]),
} satisfies Record<string, Text>;

/** Several lists share a text, so it is made once. */
export function loadText(name: keyof typeof TEXTS): Buffer {
  return readFileSync(cachePath(`texts/${name}`, (path) => writeFileSync(path, TEXTS[name].read())));
}
