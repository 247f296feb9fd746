import { KERNELS } from "./binary.generated.js";
import { KernelModule } from "./kernel-module.js";

/** The exports of kernels/index.ts, where each is described. */
export interface Kernels {
  scan(directory: number, origin: number, from: number, to: number, end: number, stepsPerStart: number): number;
  keepLeftmost(directory: number, count: number, from: number): number;
  sortStrings(text: number, bounds: number, count: number, items: number): number;
  countKeys(directory: number, from: number, to: number): void;
  startGroups(slots: number, slotsEnd: number, start: number): number;
  groupKeys(directory: number, count: number): void;
  linkSlots(directory: number, lengthClass: number, slots: number, end: number, start: number, free: number): number;
  fillFilters(directory: number, from: number, to: number): void;
  encodeUtf16(count: number): number;
  indexUnits(length: number): void;
  fold(table: number, flags: number, source: number, at: number, to: number, out: number, edit: number): number;
  countByte(length: number, value: number): number;
}

export const kernelModule = /* @__PURE__ */ new KernelModule<Kernels>(KERNELS);
