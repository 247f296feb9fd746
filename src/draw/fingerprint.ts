// The AVL index of the fingerprints, with each bucket's collision tree hanging from its key.

import type { FingerprintIndex } from "../reference/index.js";
import { type Drawing, type DrawingEdge, listPatterns, showSymbol } from "./dot.js";

export function drawFingerprints({ patterns, method, positions, nodes }: FingerprintIndex): Drawing {
  const drawing: Drawing = {
    caption: [`${method === "sum" ? "Summed" : "Spliced"} fingerprints of ${showPositions(positions)}, in an AVL tree`],
    isOrdered: true,
    direction: "down",
    nodes: [],
    edges: [],
  };

  for (const [id, node] of nodes.entries()) {
    const link = (to: number | undefined, role: DrawingEdge["role"], label?: string): void => {
      if (to !== undefined) drawing.edges.push({ from: id, to, role, label });
    };
    if (node.kind === "key") {
      drawing.nodes.push({ id, lines: [showFingerprint(method, node.key)], role: "index" });
      link(node.left, "main", "<");
      link(node.bucket, "aside", "=");
      link(node.right, "main", ">");
    } else if (node.kind === "probe") {
      drawing.nodes.push({ id, lines: [`byte ${node.position}?`], role: "plain" });
      for (const [byte, to] of Object.entries(node.branches)) link(to, "main", showByte(Number(byte)));
      link(node.rest, "aside", "always");
    } else {
      drawing.nodes.push({ id, lines: listPatterns(patterns, node.patterns), role: "match" });
    }
  }
  return drawing;
}

/** A splice is in hexadecimal, where its bytes can be seen. */
export function showFingerprint(method: FingerprintIndex["method"], key: number | bigint): string {
  return method === "sum" ? String(key) : `0x${key.toString(16)}`;
}

function showPositions(positions: number[]): string {
  const shown = positions.length > 8 ? [...positions.slice(0, 2), "…", positions.at(-1)] : positions;
  return `${positions.length === 1 ? "byte" : "bytes"} ${shown.join(", ")}`;
}

function showByte(byte: number): string {
  return byte < 0x80 ? showSymbol(String.fromCharCode(byte)) : `0x${byte.toString(16)}`;
}
