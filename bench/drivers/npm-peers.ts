// How each JavaScript competitor is built and called, at the best settings that we found.

import { createRequire } from "node:module";

export interface Peer {
  /** Collects the matches as the peer's own objects, and counts them. */
  findAll(text: string): number;
  test(text: string): boolean;
  /** The length of the text with its leftmost-longest matches replaced. */
  replace?(text: string, replacement: string): number;
  /** Cuts a haystack up, outside the timing, for a peer that is faster on pieces. */
  cut?(text: string): string[];
}

type Build = (patterns: string[]) => Peer;

/**
 * On Node 20, Intl.Segmenter takes time quadratic in the length of its input, and modern-ahocorasick uses it from the
 * first character that is not ASCII. No pattern spans a line break or a full stop and space, so such text is cut there.
 */
function sentences(text: string): string[] {
  return Buffer.byteLength(text) === text.length ? [text] : text.split(/(?<=\n|\. )/);
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export const peers: Record<string, () => Promise<Build>> = {
  async hayrake() {
    const { KeywordMatcher } = await import("./keyword-matcher.js");
    return (patterns) => {
      const matcher = new KeywordMatcher(patterns);
      return {
        findAll: (text) => matcher.findAll(text).length,
        test: (text) => matcher.test(text),
        replace: (text, replacement) => matcher.replace(text, replacement).length,
      };
    };
  },

  async "modern-ahocorasick"() {
    // Its /fast entry segments ASCII too, which makes it the slower of the two on Node 20.
    const { default: AhoCorasick } = await import("modern-ahocorasick");
    return (patterns) => {
      const matcher = new AhoCorasick(patterns);
      return {
        findAll: (text) => matcher.search(text).length,
        test: (text) => matcher.match(text),
        cut: sentences,
      };
    };
  },

  async "@monyone/aho-corasick"() {
    const { AhoCorasick } = await import("@monyone/aho-corasick/fast");
    return (patterns) => {
      const matcher = new AhoCorasick(patterns);
      return { findAll: (text) => matcher.matchInText(text).length, test: (text) => matcher.hasKeywordInText(text) };
    };
  },

  async ahocorasick() {
    type Matcher = { search(text: string): [end: number, patterns: string[]][] };
    const AhoCorasick: new (patterns: string[]) => Matcher = createRequire(import.meta.url)("ahocorasick");
    return (patterns) => {
      const matcher = new AhoCorasick(patterns);
      return {
        findAll: (text) => matcher.search(text).reduce((count, [, found]) => count + found.length, 0),
        test: (text) => matcher.search(text).length > 0,
      };
    };
  },

  async RegExp() {
    return (patterns) => {
      const source = patterns.map(escapeRegExp).join("|");
      const [global, single] = [new RegExp(source, "g"), new RegExp(source)];
      const findAll = (text: string): number => {
        const matches: RegExpExecArray[] = [];
        for (let match = global.exec(text); match; match = global.exec(text)) matches.push(match);
        return matches.length;
      };
      // V8 compiles a RegExp to machine code when it first meets a long text. That belongs to the build.
      findAll(patterns[0].padEnd(2000));
      return { findAll, test: (text) => single.test(text) };
    };
  },
};
