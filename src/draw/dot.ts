// A drawing is a list of nodes and edges, each with a role. This file styles each role and writes
// Graphviz's DOT; the caller lays it out. In the SVG a node has the id that `nodeId` gives and its role as a class,
// so that a page can restyle it and light it up.

export interface DrawingNode {
  id: number;
  lines: string[];
  role: keyof typeof NODE_STYLES;
}

export interface DrawingEdge {
  from: number;
  to: number;
  role: keyof typeof EDGE_STYLES;
  label?: string;
}

export interface Drawing {
  /** Lines below the picture. */
  caption: string[];
  direction: "down" | "right";
  /** Whether the edges from a node must leave it in the order given. */
  isOrdered?: boolean;
  nodes: DrawingNode[];
  edges: DrawingEdge[];
}

/** Past this, layout takes long and nobody can read the picture. */
export const MAX_DRAWN_NODES = 500;

const MAX_LINE_LENGTH = 80;
const MAX_LISTED = 4;

const NODE_STYLES = {
  plain: 'fillcolor="#f4f4f2", color="#8a8a85"',
  index: 'fillcolor="#e3eefb", color="#3b74b8"',
  match: 'fillcolor="#fde9b5", color="#b57f0a", penwidth=1.5',
  dead: 'fillcolor="#ffffff", color="#b5b5b0", fontcolor="#70706b"',
};

const EDGE_STYLES = {
  // The weight keeps a word's path straight, and bends the other edges around it.
  main: 'color="#55554f", weight=10',
  aside: 'color="#a5a5a0", style=dashed',
  // Written from its target to its source, the way the trie runs, or Graphviz routes it the long way round.
  failure: 'color="#c4553b", style=dashed, dir=back',
};

export function nodeId(id: number): string {
  return `state-${id}`;
}

export function toDot({ caption, direction, isOrdered, nodes, edges }: Drawing): string {
  return [
    "digraph hayrake {",
    `  graph [rankdir=${direction === "down" ? "TB" : "LR"}, label=${quote(["", ...caption])}, bgcolor=white,`,
    '    fontname=Arial, fontsize=11, fontcolor="#55554f", pad=0.2, nodesep=0.3, ranksep=0.35];',
    ...(isOrdered ? ["  ordering=out;"] : []),
    '  node [shape=box, style="rounded,filled", fontname=Arial, fontsize=13, width=0.4, height=0.36];',
    "  edge [fontname=Arial, fontsize=12, arrowsize=0.7];",
    ...nodes.map(({ id, lines, role }) => {
      return `  ${id} [id="${nodeId(id)}", class=${role}, label=${quote(lines)}, ${NODE_STYLES[role]}];`;
    }),
    ...edges.map(({ from, to, role, label }) => {
      const text = label === undefined ? "" : `label=${quote([` ${label} `])}, `;
      return `  ${role === "failure" ? `${to} -> ${from}` : `${from} -> ${to}`} [class=${role}, ${text}${EDGE_STYLES[role]}];`;
    }),
    "}",
    "",
  ].join("\n");
}

/** The lines that name some patterns in a node. */
export function listPatterns(patterns: readonly string[], chosen: readonly number[]): string[] {
  const lines = chosen.slice(0, MAX_LISTED).map((pattern) => `“${patterns[pattern]}”`);
  return chosen.length > MAX_LISTED ? [...lines, `and ${chosen.length - MAX_LISTED} more`] : lines;
}

/** One character as a label, where a space would not be seen. */
export function showSymbol(symbol: string): string {
  return symbol === " " ? "␣" : symbol;
}

/** A DOT string that shows the lines as they are: Graphviz would otherwise expand `\N` and `&amp;`. */
function quote(lines: string[]): string {
  const escaped = lines.map((line) =>
    // Graphviz's WebAssembly build crashes on an empty line.
    shorten(line || " ")
      .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (hidden) => `\\u{${hidden.codePointAt(0)!.toString(16)}}`)
      .replace(/["\\]/g, "\\$&")
      .replaceAll("&", "&amp;"),
  );
  return `"${escaped.join("\\n")}"`;
}

function shorten(line: string): string {
  const characters = [...line];
  return characters.length > MAX_LINE_LENGTH ? `${characters.slice(0, MAX_LINE_LENGTH - 1).join("")}…` : line;
}
