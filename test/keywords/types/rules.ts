// The type of `data` on a RuleMatcher's matches, and programs from before they had any.

import { type Rule, type RuleMatch, RuleMatcher, type RuleScanner } from "hayrake/rules";

const priced = new RuleMatcher([
  { pattern: "tea", data: 3 },
  { query: '"milk"', data: 1 },
]);
export const prices: number[] = priced.findAll([]).map((match) => match.data);
export const streamed: number = priced.scanner().end()[0].data;

const partly = new RuleMatcher([{ pattern: "tea", data: 3 }, { pattern: "milk" }]);
export const maybe: number | undefined = partly.findAll([])[0].data;
// @ts-expect-error One rule has no data.
export const surely: number = partly.findAll([])[0].data;

const declared: Rule<string>[] = [];
export const name: string | undefined = new RuleMatcher(declared).find([])?.data;

const mixedRules = [
  { pattern: "tea", data: 3 },
  { pattern: "milk", data: "white" },
];
export const mixed: number | string = new RuleMatcher(mixedRules).findAll([])[0].data;

export const matchers: RuleMatcher[] = [priced, partly, new RuleMatcher([]), new RuleMatcher(JSON.parse("[]"))];
export const scanner: RuleScanner = priced.scanner();

export let reassigned = new RuleMatcher([{ label: "DRINK", pattern: "tea" }]);
reassigned = new RuleMatcher([{ query: '"milk"', greedy: "FIRST" }]);
reassigned = new RuleMatcher(declared);
reassigned = matchers[0];
export let startedEmpty = new RuleMatcher([]);
startedEmpty = new RuleMatcher([{ pattern: "tea" }]);

const own: RuleMatch = { ruleIndex: 0, label: "X", id: undefined, start: 0, end: 1, captures: {} };
reassigned.findAll([]).push(own);
startedEmpty.findAll([]).push(own);
export const labels: (string | undefined)[] = startedEmpty.findAll([]).map((match) => match.label);
export class Subclass extends RuleMatcher {}
