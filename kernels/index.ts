// The exports of the WebAssembly module. src/wasm/kernels.ts declares them for TypeScript.

export { countByte } from "./count";
export { encodeUtf16, indexUnits } from "./encode";
export { claimSlots, fillFilters } from "./fill";
export { fold } from "./fold";
export { scan } from "./scan";
