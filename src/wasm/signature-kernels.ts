// The kernels that only signatures need. They are a module of their own, so that no other entry's bundle holds them.

import { KernelModule } from "./kernel-module.js";
import { SIGNATURE_KERNELS } from "./signature-kernels.generated.js";

/** The exports of kernels/signatures.ts, where each is described. */
export interface SignatureKernels {
  filterMaskedWords(table: number, from: number, count: number): number;
  translateBases(tables: number, at: number, count: number): void;
  listSeeded(tables: number, sets: number, from: number, to: number): number;
  listEverywhere(tables: number, from: number, to: number): number;
  verifyGroups(
    tables: number,
    sets: number,
    length: number,
    startCount: number,
    item: number,
    end: number,
    out: number,
    outLimit: number,
  ): number;
}

export const signatureKernelModule = /* @__PURE__ */ new KernelModule<SignatureKernels>(SIGNATURE_KERNELS);

const instances = /* @__PURE__ */ new WeakMap<WebAssembly.Memory, SignatureKernels>();

/** The kernels that work on a memory. They are attached to it when they are first asked for. */
export function signatureKernelsOf(memory: WebAssembly.Memory): SignatureKernels {
  let kernels = instances.get(memory);
  if (!kernels) instances.set(memory, (kernels = signatureKernelModule.instantiate(memory)));
  return kernels;
}
