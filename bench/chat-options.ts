// Counts the messages that a published block list flags, as plain words and under `chatOptions`, in four languages.
// The table in docs/keywords.md comes from here. Usage: npx tsx bench/chat-options.ts

import { createRequire } from "node:module";
import { parse } from "csv-parse/sync";
import type * as substitutes from "../dist/substitutes/index.js";
import { KeywordMatcher } from "./drivers/keyword-matcher.js";
import { importBuilt } from "./harness/built.js";
import { table } from "./harness/figures.js";
import { readFiles, type Repository } from "./workloads/repositories.js";

interface Corpus {
  readonly name: string;
  readonly code: "en" | "ru" | "tr" | "ar";
  /** With the labels of the people who published them. */
  readonly messages: [text: string, isOffensive: boolean][];
  readonly treebank: string;
}

const read = (repository: Repository, paths: RegExp): string => [...readFiles(repository, paths)].join("\n");
const csvRows = (text: string): string[][] => parse(text, { from: 2 });
const tsvRows = (text: string): string[][] =>
  text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
/** The English tweets have their emoji and ampersands as HTML references. */
const unescaped = (text: string): string =>
  text.replace(/&#(\d+);/g, (_, code: string) => String.fromCodePoint(Number(code))).replaceAll("&amp;", "&");

const CORPORA: Corpus[] = [
  {
    name: "English",
    code: "en",
    messages: csvRows(read("t-davidson/hate-speech-and-offensive-language", /labeled_data\.csv/)).map((row) => [
      unescaped(row[6]),
      row[5] !== "2",
    ]),
    treebank: read("UniversalDependencies/UD_English-EWT", /^en_ewt-ud-dev\.conllu/),
  },
  {
    name: "Russian",
    code: "ru",
    messages: csvRows(read("Sapushiro/russian-toxic-comments-classification", /train\.csv/)).map(([text, label]) => [
      text,
      label === "1",
    ]),
    treebank: read("UniversalDependencies/UD_Russian-GSD", /(dev|test)\.conllu/),
  },
  {
    name: "Turkish",
    code: "tr",
    messages: tsvRows(read("Nickisdope/11785_Baseline_Implementation", /training-v1\.tsv/)).map(([, text, label]) => [
      text,
      label === "OFF",
    ]),
    treebank: read("UniversalDependencies/UD_Turkish-BOUN", /^tr_boun-ud-(dev|test)\.conllu/),
  },
  {
    name: "Arabic",
    code: "ar",
    messages: tsvRows(read("motazsaad/arabic-hatespeech-data", /OSACT2020-sharedTask-train/)).map(([text, label]) => [
      text,
      label === "OFF",
    ]),
    treebank: read("UniversalDependencies/UD_Arabic-PUD", /test\.conllu/),
  },
];

const { chatOptions } = await importBuilt<typeof substitutes>("substitutes/index.js");

function rowOf({ name, code, messages, treebank }: Corpus): string[] {
  const list: string[] = createRequire(import.meta.url)(`naughty-words/${code}.json`);
  const plain = new KeywordMatcher(list, { ignoreCase: true, wholeWords: true });
  const chat = new KeywordMatcher(list, { ...chatOptions, language: (code === "tr" || code === "ar") && code });
  const labelled = (wanted: boolean): string[] =>
    messages.filter(([, label]) => label === wanted).map(([text]) => text);
  const sentences = treebank.match(/(?<=^# text = ).*/gm) ?? [];
  const cells = [labelled(true), labelled(false), sentences].map((texts) => {
    const counts = [plain, chat].map((matcher) => texts.filter((text) => matcher.test(text)).length);
    const [before, after, total] = [...counts, texts.length].map((count) => count.toLocaleString("en-US"));
    return `${before} → ${after} of ${total}`;
  });
  return [name, ...cells];
}

console.log(table(["Flagged", "Offensive messages", "Other messages", "Sentences of a treebank"], CORPORA.map(rowOf)));
