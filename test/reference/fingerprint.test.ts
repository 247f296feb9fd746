import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { buildCollisionTree, differenceDegrees } from "../../src/reference/collisions.js";
import { splicedFingerprint, summedFingerprint } from "../../src/reference/index.js";
import { examples, seeded, words } from "./support.js";

const { table1, table2, table3, table4, figures7and8, collisionTrees } = examples.fingerprint;
const tables = [
  { name: "table 1, sums", rows: table1, build: summedFingerprint, every: 1 },
  { name: "table 2, sums of odd bytes", rows: table2, build: summedFingerprint, every: 2 },
  { name: "table 3, splices of odd bytes", rows: table3, build: splicedFingerprint, every: 2 },
];

for (const { name, rows, build, every } of tables)
  test(name, () => {
    const { patterns, fingerprints } = build(Object.keys(Object.fromEntries(rows)), { every }).structure;
    assert.deepEqual(
      patterns.map((pattern, index) => [pattern, fingerprints[index]]),
      rows,
    );
  });

test("figures 7 and 8: anagrams share a sum but not a splice", () => {
  for (const { bytes, sum, splice } of figures7and8) {
    assert.deepEqual(summedFingerprint([bytes]).structure.fingerprints, [sum]);
    assert.deepEqual(splicedFingerprint([bytes]).structure.fingerprints, [splice]);
  }
});

test("a splice of more than six bytes is exact", () => {
  const { fingerprints } = splicedFingerprint(["abcdefgh", "abcdefgi"]).structure;
  assert.deepEqual(fingerprints, [0x6162636465666768n, 0x6162636465666769n]);
});

test("the AVL tree of figure 3, corrected", () => {
  const { nodes, root } = summedFingerprint(table1.map(([pattern]) => pattern)).structure;
  const preorder = (at) =>
    at === undefined ? [] : [nodes[at].key, ...preorder(nodes[at].left), ...preorder(nodes[at].right)];
  assert.deepEqual(preorder(root), [417, 394, 390, 415, 436, 430, 460]);
});

test("the index is always ordered and balanced", () => {
  const property = fc.property(fc.array(words("abcdef", 2, 4), { maxLength: 40, size: "max" }), (patterns) => {
    const { nodes, root } = splicedFingerprint(patterns).structure;
    function height(at, low, high) {
      if (at === undefined) return 0;
      const { key, left, right } = nodes[at];
      assert.ok(low < key && key < high);
      const sides = [height(left, low, key), height(right, key, high)];
      assert.ok(Math.abs(sides[0] - sides[1]) <= 1);
      return 1 + Math.max(...sides);
    }
    height(root, -1, Infinity);
  });
  fc.assert(property, seeded);
});

for (const { name, patterns, distinctBytesByPosition, tree } of collisionTrees)
  test(`collision tree: ${name}`, () => {
    const spellings = patterns.map((pattern) => [...Buffer.from(pattern)]);
    assert.deepEqual(differenceDegrees(spellings), distinctBytesByPosition);

    const nodes = [];
    function nest(at) {
      const { kind, patterns, position, branches, rest } = nodes[at];
      if (kind === "leaf") return { leaf: patterns };
      const entries = Object.entries(branches).map(([byte, next]) => [String.fromCharCode(Number(byte)), nest(next)]);
      return { position, branches: Object.fromEntries(entries), ...(rest !== undefined && { rest: nest(rest) }) };
    }
    assert.deepEqual(nest(buildCollisionTree(spellings, [...patterns.keys()], (node) => nodes.push(node) - 1)), tree);
  });

test("table 4, corrected: how many sums there are, and how often two collide", () => {
  for (const [column, symbols] of Object.entries({ uniformBytes: 256, uniformLowercase: 26 })) {
    let chances = [1];
    for (const row of table4) {
      const next = new Array(chances.length + symbols - 1).fill(0);
      for (const [sum, chance] of chances.entries())
        for (let symbol = 0; symbol < symbols; symbol++) next[sum + symbol] += chance / symbols;
      chances = next;
      const oneIn = 1 / chances.reduce((total, chance) => total + chance ** 2, 0);
      assert.deepEqual({ values: chances.length, oneIn: Number(oneIn.toFixed(1)) }, row[column]);
    }
  }
});

test("the summed fingerprints of all pairs of letters collide as table 4, corrected, says", () => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const { fingerprints } = summedFingerprint(letters.flatMap((first) => letters.map((last) => first + last))).structure;
  const collisions = fingerprints.flatMap((one) => fingerprints.filter((other) => other === one)).length;
  const oneIn = Number((fingerprints.length ** 2 / collisions).toFixed(1));
  assert.deepEqual({ values: new Set(fingerprints).size, oneIn }, table4[1].uniformLowercase);
});
