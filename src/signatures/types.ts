import type { Text } from "../stream/search.js";

export interface SignatureMatch<Data = unknown> {
  patternIndex: number;
  /** The signature as it was given. */
  pattern: string;
  data?: Data;
  start: number;
  /** The shortest end for this pattern and start. The span is half-open. */
  end: number;
  /** For DNA. `start` and `end` count along the forward strand either way. */
  strand?: "+" | "-";
  /** Under the option `mismatches`: the number of bases that differ from the motif. */
  mismatches?: number;
}

export interface SignatureScanner<Data = unknown> {
  /** Returns the matches that no later input can change or precede. Offsets count from the start of the stream. */
  write(chunk: Text): SignatureMatch<Data>[];
  /** Returns the matches that were still held. */
  end(): SignatureMatch<Data>[];
}

export interface SignatureInfo {
  engine: "lattice";
  /** Whether the search runs partly in WebAssembly. */
  wasm: boolean;
  patternCount: number;
  memoryBytes: number;
}
