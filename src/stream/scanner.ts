// The life cycle of a scanner: any number of writes, and then one end.

import { transformStreamClass } from "../web-globals.js";
import { allMatches } from "./queries.js";
import type { StreamSearch, Text } from "./search.js";

/** Takes an input in chunks. Each call returns the results that no later input can change. */
export interface ChunkReader<Chunk, Result> {
  write(chunk: Chunk): Result[];
  end(): Result[];
}

/** How a scanner answers once it has ended. */
export interface EndedPolicy {
  /** The message of the error that `write` throws. */
  readonly message: string;
  /** Whether a second `end` returns nothing. Otherwise it throws too. */
  readonly mayEndAgain: boolean;
}

const THROW_ALWAYS: EndedPolicy = {
  message: "This scanner has ended. Call scanner() again for another stream.",
  mayEndAgain: false,
};

/** Guards a reader, so that it never sees a call after its end. */
export function createScanner<Chunk, Result>(
  reader: ChunkReader<Chunk, Result>,
  policy = THROW_ALWAYS,
): ChunkReader<Chunk, Result> {
  let hasEnded = false;
  return {
    write(chunk) {
      if (hasEnded) throw new Error(policy.message);
      return reader.write(chunk);
    },
    end() {
      if (hasEnded && !policy.mayEndAgain) throw new Error(policy.message);
      if (hasEnded) return [];
      hasEnded = true;
      return reader.end();
    },
  };
}

export function scannerOf<Match>(search: StreamSearch<Match>, policy?: EndedPolicy): ChunkReader<Text, Match> {
  const reader: ChunkReader<Text, Match> = {
    write(chunk) {
      search.write(chunk);
      return allMatches(search);
    },
    end() {
      search.end();
      return allMatches(search);
    },
  };
  return createScanner(reader, policy);
}

/** A reader as a web stream, which Node's `pipeline` takes too. */
export function streamOf<Chunk, Result>(reader: ChunkReader<Chunk, Result>): TransformStream<Chunk, Result> {
  return new (transformStreamClass())({
    transform: (chunk, controller) => reader.write(chunk).forEach((result) => controller.enqueue(result)),
    flush: (controller) => reader.end().forEach((result) => controller.enqueue(result)),
  });
}
