// The built package, with a count of all the work that it does. The count names nothing inside the package, and unlike
// a time it does not depend on the machine. It adds up:
//
// - each function call and each block of JavaScript that runs, from V8's precise coverage
// - each function call and each turn of a loop in the kernels, which Binaryen makes them report
// - the lengths given to the built-in methods that copy or normalize, whose loops neither of those can see

import { Session } from "node:inspector";
import binaryen from "assemblyscript/binaryen";

const DIST = new URL("../dist/", import.meta.url).href;
/** A built-in method handles about this many elements in the time of one block. */
const ELEMENTS_PER_STEP = 16;

let steps = 0;

const session = new Session();
session.connect();
session.post("Profiler.enable");
session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

/** The blocks that have run since the last call. */
function takeBlocks(): number {
  let blocks = 0;
  session.post("Profiler.takePreciseCoverage", (error, coverage) => {
    if (error) throw error;
    for (const { functions } of coverage.result.filter(({ url }) => url.startsWith(DIST)))
      for (const { ranges } of functions) for (const { count } of ranges) blocks += count;
  });
  return blocks;
}

WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct(Module, [bytes]) {
    const module = binaryen.readBinary(bytes);
    module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt);
    module.runPasses(["log-execution"]);
    return new Module(module.emitBinary());
  },
});
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct: (Instance, [module, { env }]) => new Instance(module, { env: { ...env, log_execution: () => steps++ } }),
});

function charge(prototype, name: string, lengthOf) {
  const method = prototype[name];
  prototype[name] = function (...args) {
    const result = method.apply(this, args);
    steps += lengthOf(this, args, result) / ELEMENTS_PER_STEP;
    return result;
  };
}

const typedArray = Object.getPrototypeOf(Uint8Array.prototype);
charge(typedArray, "set", (_, [source]) => source.length);
charge(typedArray, "slice", (_, __, copy) => copy.length);
charge(typedArray, "copyWithin", (array, [, start, end = array.length]) => end - start);
charge(String.prototype, "normalize", (text) => text.length);
charge(String.prototype, "lastIndexOf", (text, [, from = text.length], found) => Math.max(0, from - found));
charge(TextEncoder.prototype, "encodeInto", (_, __, { written }) => written);

// V8 counts blocks only in code that it compiles after the coverage has started.
export const { KeywordMatcher } = await import("../dist/index.js");
export const { RegexMatcher } = await import("../dist/regex/index.js");

export function workOf(run: () => void): number {
  takeBlocks();
  steps = 0;
  run();
  return Math.round(steps + takeBlocks());
}
