// Ando, Shishibori and Aoe's machine. A token is a set of (attribute, value) pairs, a rule is a sequence of such sets
// ("structures"), and a token satisfies a structure by including it. The rules form a trie.
//
// One token can satisfy several edges, so the machine holds a set of states. The paper's failure links lose matches
// and repeat others, so there are none here: the root is always active instead. A state of depth d is then active
// exactly when its path matches the last d tokens.

import { checkList, describe, isRecord } from "../validate.js";
import { type Algorithm, defineAlgorithm, type SymbolSequence } from "./algorithm.js";

export type Value = string | number | boolean;
/** The pairs that a token must include. The empty structure accepts any token. */
export type RuleStructure = Readonly<Record<string, Value>>;
/** An array gives an attribute several values, such as the senses of a word. */
export type Token = Readonly<Record<string, unknown>>;

export interface MultiAttributeState {
  goto: { structure: RuleStructure; target: number }[];
  /** The rules that end exactly here. */
  output: number[];
}

/** What `multiAttributeMachine` builds. */
export interface MultiAttributeMachine {
  /** State 0 is the root. */
  states: MultiAttributeState[];
}

/**
 * Builds Ando, Shishibori and Aoe's machine, which matches sequences of attribute sets against tokens.
 *
 * @example
 * const machine = multiAttributeMachine([[{ cat: "Adjective" }, { sem: "Flower" }]]);
 * machine.search([{ cat: "Adjective" }, { cat: "Noun", sem: "Flower" }]); // rule 0, at tokens 0 to 2
 */
export function multiAttributeMachine(
  list: Iterable<readonly RuleStructure[]>,
): Algorithm<MultiAttributeMachine, Iterable<Token>> {
  const rules = checkRules(list);
  const states = buildGoto(rules);

  return defineAlgorithm({ states }, spellTokens, (tokens, recorder) => {
    let active: number[] = [];
    for (const [at, token] of tokens.entries()) {
      recorder.step(at);
      const sources = [0, ...active];
      active = [];
      for (const source of sources) {
        recorder.visit(source);
        for (const { structure, target } of states[source].goto) if (includes(token, structure)) active.push(target);
      }
      for (const state of active) {
        recorder.activate(state);
        for (const rule of states[state].output) recorder.emit(rule, at + 1 - rules[rule].length, at + 1);
      }
    }
  });
}

function buildGoto(rules: RuleStructure[][]): MultiAttributeState[] {
  const states: MultiAttributeState[] = [{ goto: [], output: [] }];
  for (const [ruleIndex, rule] of rules.entries()) {
    let state = states[0];
    for (const structure of rule) {
      let edge = state.goto.find(
        (other) => includes(other.structure, structure) && includes(structure, other.structure),
      );
      if (!edge) {
        edge = { structure, target: states.push({ goto: [], output: [] }) - 1 };
        state.goto.push(edge);
      }
      state = states[edge.target];
    }
    state.output.push(ruleIndex);
  }
  return states;
}

function includes(token: Token, structure: RuleStructure): boolean {
  return Object.entries(structure).every(([attribute, value]) => {
    const held = token[attribute];
    return Array.isArray(held) ? held.includes(value) : held === value;
  });
}

function checkRules(rules: Iterable<readonly RuleStructure[]>): RuleStructure[][] {
  checkList("rules", rules);
  return Array.from(rules, (rule, index) => {
    const structures = checkRecords(`rules[${index}]`, rule);
    if (structures.length === 0) throw new RangeError(`rules[${index}] is empty. Give it a structure, or remove it.`);
    for (const [attribute, value] of structures.flatMap((structure) => Object.entries(structure)))
      if (!["string", "number", "boolean"].includes(typeof value))
        throw new TypeError(
          `${describe(attribute)} in rules[${index}] must be a string, a number or a boolean, not ${describe(value)}.`,
        );
    return structures.map((structure) => ({ ...structure }));
  });
}

function checkRecords<Item>(name: string, items: Iterable<Item>): Item[] {
  checkList(name, items);
  return Array.from(items, (item, index) => {
    if (!isRecord(item)) throw new TypeError(`${name}[${index}] must be an object, not ${describe(item)}.`);
    return item;
  });
}

function spellTokens(tokens: Iterable<Token>): SymbolSequence<Token> {
  return { symbols: checkRecords("tokens", tokens), startOf: (at) => at, endOf: (at) => at + 1 };
}
