import { KernelModule } from "./kernel-module.js";
import { REGEX_KERNELS } from "./regex-kernels.generated.js";

/** The exports of kernels/regex.ts, where each is described. */
export interface RegexKernels {
  runLanes(dfa: number, from: number, length: number, round: number, count: number): number;
  findSurrogate(from: number, to: number): number;
}

export const regexKernelModule = /* @__PURE__ */ new KernelModule<RegexKernels>(REGEX_KERNELS);
