// The exports of the signatures' WebAssembly module. src/wasm/signature-kernels.ts declares them for TypeScript.

export { filterMaskedWords } from "./masked-words";
export { listEverywhere, listSeeded, translateBases, verifyGroups } from "./mismatches";
