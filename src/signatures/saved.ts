// The saved form of a SignatureMatcher: three JSON sections, which docs/signatures.md describes.
// It holds no tables. They are built again on loading, so no tuning can break a stored file.

import type { Bytes } from "../arrays.js";
import { damaged, pack, unpack } from "../saved/container.js";
import { checkJson, decodeJson, encodeJson } from "../saved/json.js";
import { isRecord } from "../validate.js";
import type { SignatureTable, ResolvedSignatureOptions, SignatureOptions, SignaturePattern } from "./options.js";

export function saveSignatures(options: ResolvedSignatureOptions, { patterns, data }: SignatureTable<unknown>): Bytes {
  for (const [index, value] of data) checkJson(`patterns[${index}].data`, value);
  const version = "mismatches" in options ? 3 : 1;
  return pack("signatures", [options, patterns, Object.fromEntries(data)].map(encodeJson), version);
}

/** Passes over any sections after the third, which a later version may add. */
export function loadSignatures<Data>(bytes: unknown): [SignaturePattern<Data>[], SignatureOptions] {
  const sections = unpack("signatures", bytes);
  const [options, patterns, data] = [0, 1, 2].map((index) => decodeJson(sections[index]));
  if (!isRecord(options) || !Array.isArray(patterns) || !isRecord(data))
    throw damaged("its sections are not options, patterns and data");
  return [patterns.map((pattern: string, index) => ({ pattern, data: data[index] as Data })), options];
}
