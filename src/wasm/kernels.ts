import { KERNELS_HEX } from "./binary.generated.js";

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
  compiled ??= new WebAssembly.Module(decodeHex(KERNELS_HEX));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
}

/** Hex keeps repeats aligned, so it gzips a quarter smaller than base64. */
function decodeHex(hex: string): Uint8Array<ArrayBuffer> {
  const digits = new TextEncoder().encode(hex);
  const bytes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * valueOf(digits[2 * at]) + valueOf(digits[2 * at + 1]);
  return bytes;
}

function valueOf(digit: number): number {
  return (digit & 15) + 9 * (digit >> 6);
}
