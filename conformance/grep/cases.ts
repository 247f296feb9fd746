// Seeded cases for the comparison with GNU grep: a folder of files, and a command line to run in it.

import { Random } from "../../support/random.js";

export interface Case {
  files: Record<string, Buffer>;
  args: string[];
  /** For GREP_COLORS. */
  colors: string;
}

/** Few characters, so that keywords meet, overlap and nest. Each set aims at one of grep's rules. */
const ALPHABETS = [
  "ab ",
  "abAB _-",
  "ab1.- \t\r",
  "iIıİsSſ ",
  "ßẞskKKåÅÅ ",
  "σςΣµμΜǅǆǄᾳᾼ ",
  "北京市のก a。",
  "ée\u0301É\u093e\u0663²Ⅷ -",
  "a𐐀𐐨😀\u00a0\u200b\ufeff",
].map((characters) => [...characters]);

const INVALID = [[0xff], [0xe9], [0xc3], [0xa9], [0xe5, 0x8c], [0xed, 0xa0, 0x80], [0xc0, 0x80]];
const NAMES = ["a.txt", "b.log", "c d.txt", ".hidden", "sub/a.txt", "sub/é.md", "sub/deep/[x].log", "other/e.txt"];
const GLOBS = ["*.txt", "*.log", "a*", "?.*", "[a-c]*", "[!a]*", "sub/*", "*", "a.txt", "\\[x].log", "*.{md,log}"];
const COLORS = ["", "", "", "mt=4:fn=:ne", "sl=1:cx=2:ms=31:mc=", "rv:sl=7:se=:ln=33:bn=34", "ms=:bad=x:fn=1"];

/** Each flag's chance in a hundred, and its spellings. */
const SWITCHES: [chance: number, ...spellings: string[]][] = [
  [35, "-i", "--ignore-case"],
  [35, "-w", "--word-regexp", "--word"],
  [10, "-x", "--line-regexp"],
  [20, "-v", "--invert-match"],
  [12, "-c", "--count"],
  [5, "-l", "--files-with-matches"],
  [5, "-L", "--files-without-match"],
  [35, "-n", "--line-number"],
  [25, "-b", "--byte-offset"],
  [25, "-o", "--only-matching", "--only"],
  [10, "-h", "--no-filename"],
  [10, "-H", "--with-filename"],
  [4, "-q", "--quiet", "--silent"],
  [8, "-s", "--no-messages"],
  [15, "-a", "--text", "--binary-files=text"],
  [8, "-I", "--binary-files=without-match"],
  [8, "-z", "--null-data"],
  [5, "-Z", "--null"],
  [6, "-U", "--binary"],
  [20, "--color=always", "--colour=always"],
  [4, "--color", "--color=never", "--no-ignore-case", "--no-group-separator", "--group-separator=", "-2", "-F"],
];

const NUMBERS = ["0", "1", "1", "2", "3", "12"];
const VALUED: [chance: number, short: string, long: string, values: string[]][] = [
  [15, "-m", "--max-count", NUMBERS],
  [14, "-A", "--after-context", NUMBERS],
  [14, "-B", "--before-context", NUMBERS],
  [10, "-C", "--context", NUMBERS],
  [10, "-d", "--directories", ["read", "recurse", "skip", "rec", "s"]],
  [5, "-D", "--devices", ["read", "skip"]],
];

class CaseGenerator extends Random {
  readonly #alphabet = this.pick(ALPHABETS);

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  times<T>(count: number, make: () => T): T[] {
    return Array.from({ length: count }, make);
  }

  word(length: number): string {
    return this.times(length, () => this.pick(this.#alphabet)).join("");
  }

  /** Lines that are now and then invalid, hold a zero, or lack the last line end. */
  content(lineCount: number, lineEnd: string, isClean: boolean): Buffer {
    const invalidChance = !isClean && this.chance(15) ? 20 : 0;
    const zeroChance = !isClean && this.chance(12) ? 20 : 0;
    const pieces = this.times(lineCount, () => [
      Buffer.from(this.word(this.below(this.pick([3, 8, 20])))),
      Buffer.from(this.chance(invalidChance) ? this.pick(INVALID) : []),
      Buffer.from(this.chance(zeroChance) ? (lineEnd === "\n" ? "\0" : "\n") : ""),
      Buffer.from(this.word(this.below(3))),
      Buffer.from(lineEnd),
    ]).flat();
    return Buffer.concat(this.chance(25) ? pieces.slice(0, -1) : pieces);
  }

  flags(): string[][] {
    const switches = SWITCHES.flatMap(([chance, ...spellings]) =>
      this.repeats(chance, () => [this.chance(60) ? spellings[0] : this.pick(spellings)]),
    );
    const valued = VALUED.flatMap(([chance, short, long, values]) =>
      this.repeats(chance, () => this.withValue(short, long, this.pick(values))),
    );
    return [...switches, ...valued];
  }

  /** With a chance of `percent`, returns one result of `make` or, now and then, two. Otherwise returns none. */
  repeats<T>(percent: number, make: () => T): T[] {
    return this.times(this.chance(percent) ? this.pick([1, 1, 1, 2]) : 0, make);
  }

  withValue(short: string | undefined, long: string, value: string): string[] {
    const spellings = [[long, value], [`${long}=${value}`]];
    return this.pick(short ? [...spellings, [short, value], value ? [short + value] : [short, value]] : spellings);
  }

  /** Shuffles the words of a command line, and bundles some of the short flags. */
  arrange(groups: string[][]): string[] {
    const arranged: string[][] = [];
    for (const group of this.sample(groups, groups.length)) {
      const last = arranged.at(-1);
      const canBundle = last?.length === 1 && /^-[iwxvclLnbohHqsaIzZrU]+$/.test(last[0]) && /^-[^-]/.test(group[0]);
      if (canBundle && this.chance(50)) arranged.splice(-1, 1, [last[0] + group[0].slice(1), ...group.slice(1)]);
      else arranged.push(group);
    }
    return arranged.flat();
  }
}

/**
 * A large case has one file of many blocks, which threads can share. The cases steer clear of the faults of `grep -w`
 * that docs/grep.md lists.
 */
export function makeCase(seed: number, isLarge = false): Case {
  const random = new CaseGenerator(seed);
  let groups = random.flags();
  const has = (pattern: RegExp): boolean => groups.some(([flag]) => pattern.test(flag));
  if (has(/^(-i|--ignore)/) && has(/^(-x|--line-r)/) && has(/^(-o|--only|--colo)/))
    groups = groups.filter(([flag]) => !/^(-w|--word)/.test(flag));
  const lineEnd = has(/^(-z|--null-data)/) ? "\0" : "\n";
  const files: Case["files"] = {};
  const names = random.sample(NAMES, 1 + random.below(random.pick([1, 4])));
  for (const name of names) files[name] = random.content(random.below(14), lineEnd, false);
  if (isLarge) {
    const pieces = random.times(40, () => random.content(random.below(200), lineEnd, true));
    files[names[0]] = Buffer.concat(random.times(300, () => random.pick(pieces)));
  }

  const hasEmpty = random.chance(12);
  const keyword = (): string => {
    const word = random.word(1 + random.below(isLarge ? 7 : 3));
    if (hasEmpty && random.chance(30)) return "";
    if (!has(/^(-w|--word)/) || !has(/^(-i|--ignore)/)) return word;
    const meetsFault = (hasEmpty && !/^\p{L}/u.test(word)) || (has(/^(-o|--only|--colo)/) && /.\P{L}/u.test(word));
    return meetsFault ? keyword() : word;
  };
  const keywords = (): string[] => random.times(random.pick([1, 1, 2, 3, 8]), keyword);
  if (random.chance(50)) {
    const lines = (random.chance(4) ? [] : keywords()).map((keyword) => Buffer.from(`${keyword}\n`));
    if (!has(/^(-w|--word)/) && random.chance(15))
      lines.push(Buffer.from([...Buffer.from(keyword()), ...random.pick(INVALID), 0x0a]));
    const list = Buffer.concat(lines);
    files.list = random.chance(20) ? list.subarray(0, -1) : list;
    groups.push(random.withValue("-f", "--file", "list"));
  }
  if (!files.list || random.chance(15))
    for (const keyword of random.chance(15) ? [keywords().join("\n")] : keywords())
      groups.push(random.withValue("-e", "--regexp", keyword));

  const isRecursive = random.chance(25);
  if (isRecursive) groups.push([random.pick(["-r", "-r", "--recursive", "-R"])]);
  for (const flag of ["--include", "--exclude", "--include"])
    if (random.chance(isRecursive ? 25 : 5)) groups.push(random.withValue(undefined, flag, random.pick(GLOBS)));
  if (random.chance(isRecursive ? 25 : 5)) {
    const globs = random.times(random.below(3), () => random.pick(GLOBS) + random.pick(["\n", " \r\n", "\n\n", ""]));
    files.globs = Buffer.from(globs.join(""));
    groups.push(random.withValue(undefined, "--exclude-from", "globs"));
  }
  if (isRecursive && random.chance(20)) groups.push([`--exclude-dir=${random.pick(["sub", "d*", "sub/", "."])}`]);

  const folders = random.pick([[], ["."], ["./"], ["sub"], ["sub//", "other"], [names[0]]]);
  // Without a path, a -d that overrules -r would have grep read the standard input of this process.
  if (folders.length === 0 && has(/^(-d|--dir)/)) folders.push(".");
  const paths = isRecursive ? folders : [...names, ...(random.chance(12) ? [random.pick(["missing", "sub"])] : [])];
  return { files, args: random.arrange([...groups, ...paths.map((path) => [path])]), colors: random.pick(COLORS) };
}
