// The exports of the main WebAssembly module. src/wasm/kernels.ts declares them for TypeScript.

export { countByte } from "./count";
export { encodeUtf16, indexUnits } from "./encode";
export { countKeys, fillFilters, groupKeys, startGroups } from "./fill";
export { fold } from "./fold";
export { keepLeftmost } from "./leftmost";
export { scan } from "./scan";
export { sortStrings } from "./sort";
export { linkSlots } from "./trees";
