// Files of public repositories on GitHub, each at a fixed commit, which git fetches into the cache.

import { execFileSync, spawnSync } from "node:child_process";
import { cachePath } from "../harness/cache.js";
import { requireTool } from "../harness/process.js";
import { Missing } from "../harness/suite.js";

export const COMMITS = {
  "gitleaks/gitleaks": "b58d3f102cf3a2c84cb7f923d05c25c9b1aed84b",
  "praetorian-inc/noseyparker": "2e6e7f36ce36619852532bbe698d8cb7a26d2da7",
  "mazen160/secrets-patterns-db": "24984df1a3f78475132ed183cebce4452b601161",
  "rails/rails": "2a2db1e8d6d104ee0611efcae7eb023af65cff34",
  "apache/kafka": "1eb7644349cb07139d6a3c1ad1986979647cac99",
  "cli/cli": "44ee17760709bedf1cad7e452e61751489b81a33",
  "supabase/cli": "1d1e7191268e068fe9cb6aba524d1c619a9c727b",
  "psf/requests": "1f6589ec3a1ee910f9a65cc3ceac60b26677bc0e",
  "BYVoid/OpenCC": "5249273a3e5606852f088c9a8b23522145d94f78",
  "artic-network/artic-ncov2019": "3192c91293fd2ba84018009ff63c71fdbcbf3dcd",
  "bluenote-1577/skani": "c57dbe72f268d2937cad1fdf9d4b8b4763b281ed",
  "nextstrain/ncov": "5993a7421ea707d4ca5262adcfe944027dc8620c",
  "logpai/loghub": "dd61d0952749ee7963bde24220d1be5ede023033",
  "elastic/examples": "6d86454ebb7a850bcd7e80abe86fe683370018a6",
  "microsoft/presidio-research": "7622dec1e5f7d25dc60b57c28c39f4c4af197018",
  "HPI-Information-Systems/Quagga": "4ba5be0fd4a0a5954527ea93cf6592f54f4fc3f0",
  "mooselab/SDLog": "a3fa9048bd35c16562c4de850c5d4303a3664880",
  "dropbox/zxcvbn": "67c4ece9efc40c9d0a1d7d995b2b22a91be500c2",
  "t-davidson/hate-speech-and-offensive-language": "cb50f7e9eb855a99abc51423bf40df0e26d6fe30",
  "Sapushiro/russian-toxic-comments-classification": "648a35aafd3cd81ed88909156e757686153f0edc",
  "Nickisdope/11785_Baseline_Implementation": "284e7696fa58705f3dce6020049b731d2ac8d04e",
  "motazsaad/arabic-hatespeech-data": "a6c43a82de517e904a76043216f60f6d83c83699",
  "UniversalDependencies/UD_English-EWT": "15d613d8447b3478787d4c278730a1e48a945efb",
  "UniversalDependencies/UD_Turkish-BOUN": "f828b02872123a8dfb336584eab0767c4e55c5f9",
  "UniversalDependencies/UD_Russian-GSD": "5400f2fd7264b7699727bb61b09f53841899df26",
  "UniversalDependencies/UD_Arabic-PUD": "be733f45d21f42d506c62930f806ed2182a5ee3d",
  "moov-io/watchman": "d299005fe25f511fe8abdb6425c745e16cb5ca2c",
  "codespell-project/codespell": "b69d26d50765ba513dbd009fce882d4de338037c",
};

export type Repository = keyof typeof COMMITS;

/** The path of a bare repository that has the commit. */
function fetched(repository: Repository): string {
  const commit = COMMITS[repository];
  return cachePath(`git/${repository.replace("/", "+")}@${commit}`, (path) => {
    requireTool("git", ["--version"], "apt-get install git");
    execFileSync("git", ["init", "--quiet", "--bare", path]);
    const fetch = ["-C", path, "fetch", "--quiet", "--depth=1", `https://github.com/${repository}`, commit];
    if (spawnSync("git", fetch, { stdio: "inherit" }).status !== 0)
      throw new Missing(repository, "npm run bench -- --native --prepare, where GitHub can be reached");
  });
}

function git(repository: Repository, ...args: string[]): Buffer {
  return execFileSync("git", ["-C", fetched(repository), ...args], { maxBuffer: Infinity });
}

export function readBytes(repository: Repository, path: string): Buffer {
  return git(repository, "cat-file", "blob", `${COMMITS[repository]}:${path}`);
}

/** Writes all its files into a folder that exists. */
export function checkOut(repository: Repository, folder: string): void {
  const input = execFileSync("git", ["-C", fetched(repository), "archive", COMMITS[repository]], {
    maxBuffer: Infinity,
  });
  execFileSync("tar", ["-x", "-C", folder], { input });
}

/** The text of each file whose path matches, in git's order. */
export function* readFiles(repository: Repository, paths: RegExp): Generator<string> {
  for (const path of git(repository, "ls-tree", "-r", "-z", "--name-only", COMMITS[repository]).toString().split("\0"))
    if (paths.test(path)) yield readBytes(repository, path).toString();
}

/** A Markdown link to the commit. */
export function cite(repository: Repository): string {
  const commit = COMMITS[repository];
  return `[${repository}@${commit.slice(0, 7)}](https://github.com/${repository}/tree/${commit})`;
}
