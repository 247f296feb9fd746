import { PACKED_KERNELS } from "./binary.generated.js";
import { unpackBytes } from "./packed-bytes.js";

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
  filterMaskedWords(table: number, from: number, count: number): number;
  countByte(length: number, value: number): number;
}

let compiled: WebAssembly.Module | undefined;

/** For a runtime that compiles no bytes, but can import a module. Call it before the first matcher is built. */
export function useCompiledKernels(module: WebAssembly.Module): void {
  compiled = module;
}

/** Throws where WebAssembly is missing or forbidden. */
export function instantiate(memory: WebAssembly.Memory): Kernels {
  compiled ??= new WebAssembly.Module(unpackBytes(PACKED_KERNELS));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
}
