import { instance } from "@viz-js/viz";
import { MAX_DRAWN_NODES, toDot } from "../../src/draw/dot.js";
import type { Step } from "../../src/reference/index.js";
import { rememberLast, serve } from "../serve.js";
import { literal, optionsArgument, program } from "../source.js";
import { type Method, methods } from "./methods.js";

const MAX_PATTERNS = 100;

export interface Setup {
  method: keyof typeof methods;
  list: string;
  text: string;
}

export interface Results {
  patterns: string[];
  svg: string;
  steps: (Step & { story: string })[];
  code: string;
}

const graphviz = instance();
const layOut = rememberLast(async (dot: string) => (await graphviz).renderString(dot, { format: "svg" }));

serve(async ({ method, list, text }: Setup): Promise<Results> => {
  const patterns = list.split("\n").filter((line) => line !== "");
  if (patterns.length === 0) throw new Error("Type a few patterns, one a line.");
  if (patterns.length > MAX_PATTERNS) throw new RangeError(`At most ${MAX_PATTERNS} patterns are drawn. Use fewer.`);

  const { name, options = {}, build }: Method = methods[method];
  const { drawing, trace, narrate } = build(patterns);
  if (drawing.nodes.length > MAX_DRAWN_NODES)
    throw new RangeError(
      `That is ${drawing.nodes.length} nodes, and at most ${MAX_DRAWN_NODES} are drawn. Use fewer patterns.`,
    );

  return {
    patterns,
    svg: await layOut(toDot(drawing)),
    steps: trace(text).map((step) => ({ ...step, story: narrate(step, `“${text.slice(step.start, step.end)}”`) })),
    code: program(
      `import { ${name} } from "hayrake/reference";`,
      "",
      `const algorithm = ${name}(${literal(patterns)}${optionsArgument(options)});`,
      `const text = ${literal(text)};`,
      "console.log(algorithm.search(text));",
      "for (const step of algorithm.trace(text)) console.log(step);",
    ),
  };
});
