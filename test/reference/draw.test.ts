import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { instance } from "@viz-js/viz";
import fc from "fast-check";
import { drawingOf } from "../../src/cli/drawings.js";
import { toDot } from "../../src/draw/dot.js";
import { folder as scratchFolder } from "../cli/run.js";
import { seeded, words } from "./support.js";

const KEYWORD_KINDS = ["lattice", "automaton", "lattice-automaton", "fingerprint"] as const;
const graphviz = await instance();
const { cwd: folder, run } = scratchFolder();
const draw = (...args) => run(["draw", ...args]);

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** The lines of text that a reader of the SVG sees in the nodes. */
function shownLines(drawing) {
  const nodes = graphviz.renderString(toDot(drawing), { format: "svg" }).match(/<g id="state.*?<\/g>/gs);
  return [...nodes.join("").matchAll(/<text[^>]*>([^<]*)</g)].map(([, line]) =>
    line.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => (code ? String.fromCodePoint(code) : ENTITIES[name])),
  );
}

const arrows = ({ edges }) => edges.map(({ from, to, role, label }) => `${from} ${label ?? role} ${to}`);

test("the lattice shows PMatch's tests on its tree, and the other covers aside", async () => {
  const drawing = await drawingOf("lattice", { pattern: ["abc", "aabc", "abcc"] });
  const expected = ["0 4:c 1", "0 2:b 3:c 2", "1 2:a 3:b 3", "1 aside 4", "2 4:c 4", "3 aside 5", "4 aside 5"];
  assert.deepEqual(arrows(drawing), expected);
  assert.deepEqual(drawing.nodes[1].lines, ["a · · c"]);
});

test("both automata show the trie and the failure links", async () => {
  for (const kind of ["automaton", "lattice-automaton"] as const)
    assert.deepEqual(arrows(await drawingOf(kind, { pattern: ["aab"] })), ["0 a 1", "1 a 2", "2 b 3", "2 failure 1"]);
});

test("the fingerprint index shows keys, probes and leaves", async () => {
  const drawing = await drawingOf("fingerprint", { pattern: ["ab", "ba"], sum: true });
  assert.deepEqual(shownLines(drawing).sort(), ["195", "byte 0?", "“ab”", "“ba”"]);
});

test("rules share their common beginning, but not lists that only print alike", async () => {
  const shared = await drawingOf("rules", { pattern: ['who:[pos="ADJ"] [pos="NOUN"]', '[pos="ADJ"] [pos="VERB"]'] });
  assert.deepEqual(arrows(shared), ['0 [pos="ADJ"] 1', '1 [pos="NOUN"] 2', '1 [pos="VERB"] 3']);
  const alike = await drawingOf("rules", { pattern: ['"a|b|c|d|e|f|g"', '"a|b|c|d|e|f|h"'] });
  assert.equal(alike.edges.length, 2);
});

test("labels stay text", async () => {
  const pattern = ['"];x[label="', "<b>&amp;</b>", "\\N\\n\\", "猫😀", "a\0\n\u202eb"];
  for (const kind of KEYWORD_KINDS) {
    const drawing = await drawingOf(kind, { pattern });
    const lines = shownLines(drawing);
    for (const shown of [...pattern.slice(0, -1), "a\\u{0}\\u{a}\\u{202e}b"])
      assert.ok(lines.includes(`“${shown}”`), `${kind}: ${shown}`);
    assert.doesNotMatch(graphviz.renderString(toDot(drawing), { format: "svg" }), /<b>/);
  }
});

test("an empty line does not crash Graphviz", () => {
  const nodes = [{ id: 0, lines: ["", "after"], role: "plain" as const }];
  assert.ok(shownLines({ caption: [""], direction: "down", nodes, edges: [] }).includes("after"));
});

test("Graphviz lays out any small list", async () => {
  const lists = fc.array(words('ab "\\', 1, 5), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(fc.constantFrom(...KEYWORD_KINDS), lists, async (kind, pattern) => {
    const drawing = await drawingOf(kind, { pattern });
    assert.equal(graphviz.renderJSON(toDot(drawing)).objects.length, drawing.nodes.length);
  });
  await fc.assert(property, { ...seeded, numRuns: 60 });
});

test("the command writes SVG or DOT, by the output's name", () => {
  writeFileSync(join(folder, "words.csv"), "\ufeffid,keyword\r\n1,he\r\n2,she\r\n");
  assert.equal(draw("automaton", "-f", "words.csv", "-o", "out.svg").status, 0);
  assert.match(readFileSync(join(folder, "out.svg"), "utf8"), /<svg.*>“she”</s);

  writeFileSync(join(folder, "rules.jsonl"), '{"label":"CITY","pattern":"New York"}\n');
  assert.match(draw("rules", "-f", "rules.jsonl").stdout, /^digraph.*York/s);
});

test("the command names what is wrong", () => {
  writeFileSync(join(folder, "bad.jsonl"), '{"pattern":"a"}\n{"pattern":[{"LOWR":"a"}]}\n');
  const cases = [
    [["lattice"], /-f LIST or -e PATTERN/],
    [["lattice", "-e", "a", "--sum"], /--sum is for "draw fingerprint" only/],
    [["lattice", "-e", "a", "-o", "out.png"], /out\.png: A picture is SVG or DOT/],
    [["lattice", "-e", "a", "-o", "absent/out.dot"], /absent\/out\.dot: No such file/],
    [["automaton", "-e", "a".repeat(500), "-o", "out.svg"], /501 nodes; the limit for SVG is 500/],
    [["rules", "-f", "bad.jsonl", "--format", "dot", "-o", "./bad.jsonl"], /the list itself/],
    [["rules", "-f", "bad.jsonl"], /bad\.jsonl:2: .*LOWR/],
  ];
  for (const [args, message] of cases) {
    const { status, stderr } = draw(...args);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
