import { KernelModule } from "./kernel-module.js";
import { REGEX_KERNELS } from "./regex-kernels.generated.js";

/** The exports of kernels/regex.ts. Each is described where it is defined. */
export interface RegexKernels {
  narrow(length: number, lineFeed: number, before: number, after: number): void;
  findShapes(table: number, from: number, count: number): number;
  failsQuickly(program: number, start: number): number;
  useAnswers(table: number): void;
  backtrack(program: number, slotCount: number, first: number, last: number, steps: number): number;
}

export const regexKernelModule = /* @__PURE__ */ new KernelModule<RegexKernels>(REGEX_KERNELS);
