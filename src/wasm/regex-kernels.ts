import { KernelModule } from "./kernel-module.js";
import { REGEX_KERNELS } from "./regex-kernels.generated.js";

/** The export of kernels/regex.ts, where it is described. */
export interface RegexKernels {
  scout(dfa: number, cell: number, at: number, to: number, emptyAt: number): number;
}

export const regexKernelModule = /* @__PURE__ */ new KernelModule<RegexKernels>(REGEX_KERNELS);
