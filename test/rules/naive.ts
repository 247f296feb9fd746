// A backtracking matcher with a syntax tree of its own, and generators for it. It shares no code with the library,
// which sees each generated pattern only as the text of a query.

import fc from "fast-check";
import { runsOf } from "../size.js";

export const runs = (count) => ({
  seed: Number(process.env.HAYRAKE_SEED ?? 1),
  numRuns: runsOf(count),
});

const has = (value, wanted) => [value].flat().includes(wanted);
const TESTS = [
  ['"a"', (token) => token.text === "a"],
  ['text="b"', (token) => token.text === "b"],
  ['text="a"%c', (token) => token.text === "a" || token.text === "A"],
  ['text="b|cc"', (token) => token.text === "b" || token.text === "cc"],
  ['text="[bc]+"', (token) => token.text === "b" || token.text === "cc"],
  ['lower="a"', (token) => (token.lower ?? token.text?.toLowerCase()) === "a"],
  ["length>1", (token) => token.text?.length > 1],
  ['pos="X"', (token) => token.pos === "X"],
  ['pos!="X"', (token) => token.pos !== "X"],
  ['sem="p"', (token) => has(token.sem, "p")],
  ['sem!="q"', (token) => !has(token.sem, "q")],
  ["size>=2", (token) => token.size >= 2],
];

export const tokenArbitrary = fc.record(
  {
    text: fc.constantFrom("a", "a", "b", "b", "A", "cc", undefined),
    lower: fc.constantFrom(undefined, undefined, undefined, "a", "z"),
    pos: fc.constantFrom("X", "Y"),
    sem: fc.constantFrom("p", ["p", "q"], ["q"], []),
    size: fc.constantFrom(1, 2, "3"),
    isSentStart: fc.boolean(),
  },
  { requiredKeys: ["text"] },
);

const test = fc.constantFrom(...TESTS).map(([source, holds]) => ({ source, holds }));
const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: test, weight: 5 },
    tie("condition").map((a) => ({ source: `!(${a.source})`, holds: (token) => !a.holds(token) })),
    fc.tuple(tie("condition"), tie("condition"), fc.constantFrom("&", "|")).map(([a, b, operator]) => ({
      source: `(${a.source} ${operator} ${b.source})`,
      holds: (token) => (operator === "&" ? a.holds(token) && b.holds(token) : a.holds(token) || b.holds(token)),
    })),
  ),
}));

const tokenPattern = fc.oneof(
  { arbitrary: condition.map(({ source, holds }) => ({ source: `[${source}]`, holds })), weight: 4 },
  fc.constant({ source: "[]", holds: () => true }),
);
const BOUNDED = [
  ["?", 0, 1],
  ["{2}", 2, 2],
  ["{1,2}", 1, 2],
  ["{,2}", 0, 2],
  ["{0}", 0, 0],
];
const ENDLESS = [
  ["*", 0, Infinity],
  ["+", 1, Infinity],
  ["{2,}", 2, Infinity],
];

function patternArbitrary(depth, isInLook) {
  if (depth === 0) return tokenPattern;
  const inner = patternArbitrary(depth - 1, isInLook);
  const list = fc.array(inner, { minLength: 2, maxLength: 3 });
  const join = (parts, separator) => `(${parts.map((part) => part.source).join(separator)})`;
  const repeat = fc
    .tuple(inner, fc.constantFrom(...BOUNDED, ...(isInLook ? [] : [...ENDLESS, ...ENDLESS])))
    .map(([body, [operator, min, max]]) => ({ source: `(${body.source})${operator}`, body, min, max }));
  const capture = fc
    .tuple(fc.constantFrom("x", "y"), inner)
    .map(([name, body]) => ({ source: `(${name}:(${body.source}))`, name, body }));
  return fc.oneof(
    { arbitrary: tokenPattern, weight: 2 },
    { arbitrary: list.map((steps) => ({ source: join(steps, " "), steps })), weight: 4 },
    { arbitrary: repeat, weight: 3 },
    { arbitrary: capture, weight: isInLook ? 0 : 3 },
    list.map((options) => ({ source: join(options, " | "), options })),
    fc.constantFrom("<s>", "</s>").map((edge) => ({ source: edge, edge })),
    fc
      .tuple(fc.constantFrom("=", "!", "<=", "<!"), patternArbitrary(depth - 1, true))
      .map(([look, body]) => ({ source: `(?${look} ${body.source})`, look, body })),
  );
}

export const ruleArbitrary = fc
  .tuple(fc.constantFrom("L", "M"), patternArbitrary(3, false))
  .map(([label, tree]) => Object.defineProperty({ label, query: tree.source }, "tree", { value: tree }));

/** Yields [end, captures] for each way that `node` matches from `at`, the preferred way first. */
function* attempts(node, tokens, at, captures) {
  // Later ways to one end cannot win. Passing over them keeps the search short.
  const ends = new Set();
  for (const attempt of allAttempts(node, tokens, at, captures)) {
    if (!ends.has(attempt[0])) yield attempt;
    ends.add(attempt[0]);
  }
}

function* allAttempts(node, tokens, at, captures) {
  if (node.holds) {
    if (at < tokens.length && node.holds(tokens[at])) yield [at + 1, captures];
  } else if (node.edge || node.look) {
    if (asserts(node, tokens, at)) yield [at, captures];
  } else if (node.options) {
    for (const option of node.options) yield* attempts(option, tokens, at, captures);
  } else if (node.name) {
    for (const [end, inner] of attempts(node.body, tokens, at, captures))
      yield [end, end > at ? { ...inner, [node.name]: [at, end] } : inner];
  } else if (node.steps) {
    const [first, ...steps] = node.steps;
    if (!first) yield [at, captures];
    else
      for (const [end, inner] of attempts(first, tokens, at, captures)) yield* attempts({ steps }, tokens, end, inner);
  } else {
    const { body, min, max } = node;
    if (max > 0)
      for (const [end, inner] of attempts(body, tokens, at, captures))
        if (min > 0 || end > at) yield* attempts({ body, min: min - 1, max: max - 1 }, tokens, end, inner);
    if (min <= 0) yield [at, captures];
  }
}

function asserts({ edge, look, body }, tokens, at) {
  if (edge === "<s>") return at < tokens.length && (at === 0 || tokens[at].isSentStart === true);
  if (edge === "</s>") return at > 0 && (at === tokens.length || tokens[at].isSentStart === true);
  const endsFrom = (start) => [...attempts(body, tokens, start, {})].map(([end]) => end);
  const starts = Array.from({ length: at + 1 }, (_, start) => start);
  const found = look.startsWith("<") ? starts.some((start) => endsFrom(start).includes(at)) : endsFrom(at).length > 0;
  return found === look.endsWith("=");
}

const byPosition = (a, b) => a.start - b.start || a.end - b.end || a.ruleIndex - b.ruleIndex;
const leftmostLongest = (a, b) => a.start - b.start || b.end - a.end || a.ruleIndex - b.ruleIndex;
const longestAnywhere = (a, b) => b.end - b.start - (a.end - a.start) || byPosition(a, b);
const ORDERS = {
  FIRST: leftmostLongest,
  longest: leftmostLongest,
  LONGEST: longestAnywhere,
  entities: longestAnywhere,
  first: (a, b) => a.start - b.start || a.ruleIndex - b.ruleIndex || b.end - a.end,
};

function withoutOverlaps(matches, order) {
  if (!ORDERS[order]) return matches;
  const kept = [];
  for (const match of matches.toSorted(ORDERS[order]))
    if (kept.every((other) => other.end <= match.start || match.end <= other.start)) kept.push(match);
  return kept;
}

export function naiveFindAll(rules, tokens, { match = "all", maxLength = Infinity } = {}, greedyByLabel = {}) {
  const all = [];
  rules.forEach(({ label, tree }, ruleIndex) => {
    for (let start = 0; start < tokens.length; start++)
      for (const [end, captures] of attempts(tree, tokens, start, {}))
        if (end > start && end - start <= maxLength)
          all.push({ ruleIndex, label, id: undefined, start, end, captures });
  });
  const labels = [...new Set(rules.map((rule) => rule.label))];
  const ofLabel = (label) => all.filter((one) => one.label === label);
  const filtered = labels.flatMap((label) => withoutOverlaps(ofLabel(label), greedyByLabel[label]));
  return withoutOverlaps(filtered, match).sort(byPosition);
}
