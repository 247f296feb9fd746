// The regexes' WebAssembly module. src/wasm/regex-kernels.ts declares its exports for TypeScript.

export { backtrack, failsQuickly, useAnswers } from "./backtrack";
export { findShapes } from "./shapes";
export { narrow } from "./symbols";
