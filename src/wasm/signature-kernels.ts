// The kernels that only signatures need. They are a module of their own, so that no other entry's bundle holds them.

import { KernelModule } from "./kernel-module.js";
import { SIGNATURE_KERNELS } from "./signature-kernels.generated.js";

/** The exports of kernels/signatures.ts, where each is described. */
export interface SignatureKernels {
  filterMaskedWords(table: number, from: number, count: number): number;
}

export const signatureKernelModule = /* @__PURE__ */ new KernelModule<SignatureKernels>(SIGNATURE_KERNELS);
