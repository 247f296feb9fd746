// Draws what an algorithm builds from a small list: as DOT, or as SVG laid out by Graphviz.

import { Argument, type Command, Option } from "commander";
import { type Drawing, MAX_DRAWN_NODES, toDot } from "../../draw/dot.js";
import type { DrawFlags, DrawingKind } from "../drawings.js";
import { collect, wholeNumber } from "../flags.js";
import { addTableFlags } from "../input/flags.js";
import { fileError } from "../output/messages.js";
import { checkIsNotList, save } from "../output/save.js";

const KINDS: DrawingKind[] = ["lattice", "automaton", "lattice-automaton", "fingerprint", "rules"];
/** The flags that belong to one kind of picture. */
const KIND_BY_FLAG = { wildcard: "lattice", sum: "fingerprint", every: "fingerprint" } as const;
/** The package's one copy of Graphviz, which the playground loads too. */
const VIZ = new URL("../../../dist/playground/viz.js", import.meta.url);

interface Flags extends DrawFlags {
  output?: string;
  format?: "svg" | "dot";
}

export function define(command: Command): void {
  command
    .description("draw the lattice, automaton, fingerprint index or rule machine of a small list")
    .addArgument(new Argument("<kind>", "what to draw").choices(KINDS))
    .option("-f, --file <list>", "a list of keywords, or a file of rules (repeatable)", collect)
    .option("-e, --pattern <pattern>", "a keyword, or a query (repeatable)", collect)
    .option("-o, --output <file>", "where to write the picture (default: standard output)")
    .addOption(new Option("--format <format>", "by default svg for a .svg file, and else dot").choices(["svg", "dot"]))
    .option("--wildcard <character>", "lattice: the character that stands for any other")
    .option("--sum", "fingerprint: sum the bytes rather than splice them")
    .option("--every <k>", "fingerprint: take every k-th byte", wholeNumber(1));
  addTableFlags(command)
    .addHelpText(
      "after",
      `
Examples:
  hayrake draw automaton -f words.txt -o automaton.svg
  hayrake draw lattice --wildcard '?' -e 'a?c' -e abc -o lattice.svg
  hayrake draw fingerprint --sum -f words.txt -o index.svg
  hayrake draw rules -e '[pos="ADJ"]+ [pos="NOUN"]' -o rules.svg
  hayrake draw automaton -f words.txt | dot -Tpdf > automaton.pdf`,
    )
    .action(run);
}

async function run(kind: DrawingKind, flags: Flags): Promise<void> {
  for (const [flag, owner] of Object.entries(KIND_BY_FLAG))
    if (flag in flags && kind !== owner) throw new Error(`--${flag} is for "draw ${owner}" only.`);
  if (!flags.file && !flags.pattern) throw new Error("Give what to draw with -f LIST or -e PATTERN. See --help.");
  const path = flags.output ?? "-";
  const format = flags.format ?? formatOf(path);
  checkIsNotList(path, flags.file ?? []);

  const { drawingOf } = await import("../drawings.js");
  const drawing = await drawingOf(kind, flags);
  await save(path, Buffer.from(format === "svg" ? await toSvg(drawing) : toDot(drawing)));
}

function formatOf(path: string): Flags["format"] {
  if (path === "-" || /\.(dot|gv)$/i.test(path)) return "dot";
  if (/\.svg$/i.test(path)) return "svg";
  throw fileError(path, undefined, "A picture is SVG or DOT. End the name in .svg or .dot, or pass --format.");
}

async function toSvg(drawing: Drawing): Promise<string> {
  if (drawing.nodes.length > MAX_DRAWN_NODES)
    throw new RangeError(
      `The picture has ${drawing.nodes.length} nodes; the limit for SVG is ${MAX_DRAWN_NODES}. ` +
        "Draw fewer patterns, or write DOT.",
    );
  const { instance } = (await import(VIZ.href)) as typeof import("@viz-js/viz");
  return (await instance()).renderString(toDot(drawing), { format: "svg" });
}
