// Streams the XML of a workbook's part to a visitor. Names lose their prefixes, since writers choose those freely, and
// strict OOXML uses the same names in other namespaces.

import { Parser } from "saxen";
import { textDecoderClass } from "../../../web-globals.js";
import { damaged, tooLarge } from "./errors.js";

export interface XmlVisitor {
  /** `attribute` is valid only during the call. */
  open?(name: string, attribute: (name: string) => string | undefined, parent: string | undefined): void;
  /** `text` is what stands between the last tag and this one, so it is all the text of a leaf. */
  close?(name: string, text: string, parent: string | undefined): void;
}

const MAX_DEPTH = 100;
/** Excel allows 32,767 characters in a cell, and an escape takes up to ten for one. */
const MAX_BYTES_BETWEEN_TAGS = 1 << 22;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function visitXml(chunks: Iterable<Uint8Array>, visitor: XmlVisitor): void {
  const ancestors: string[] = [];
  let text = "";
  let bytesSinceTag = 0;

  const parser = new Parser()
    .on("openTag", (tag, attributes) => {
      if (ancestors.length === MAX_DEPTH) throw damaged("its XML is nested too deeply");
      const name = localName(tag);
      visitor.open?.(name, (wanted) => attributeOf(attributes(), wanted), ancestors.at(-1));
      ancestors.push(name);
      text = "";
      bytesSinceTag = 0;
    })
    .on("closeTag", () => {
      const name = ancestors.pop()!;
      visitor.close?.(name, text, ancestors.at(-1));
      text = "";
    })
    .on("text", (value) => (text += decodeEntities(value)))
    .on("cdata", (value) => (text += value))
    .on("error", (error) => {
      throw error;
    });

  let decoder: TextDecoder | undefined;
  for (const chunk of chunks) {
    decoder ??= new (textDecoderClass())(encodingOf(chunk), { fatal: true });
    parser.write(decoder.decode(chunk, { stream: true }));
    bytesSinceTag += chunk.length;
    if (bytesSinceTag > MAX_BYTES_BETWEEN_TAGS) throw tooLarge("one of its values is longer than 4 MiB");
  }
  parser.end();
  if (!decoder || ancestors.length > 0) throw damaged("a part of it is cut short");
}

/** Whether an attribute or a value of the type `xsd:boolean` is true. */
export function isTrue(value: string | undefined): boolean {
  return value === "1" || value?.toLowerCase() === "true";
}

/** The standard allows only UTF-8 and UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function attributeOf(attributes: Record<string, string>, wanted: string): string | undefined {
  if (wanted in attributes) return decodeEntities(attributes[wanted]);
  for (const name in attributes)
    if (localName(name) === wanted && !name.startsWith("xmlns:")) return decodeEntities(attributes[name]);
  return undefined;
}

/** The parser's own decoder garbles characters beyond U+FFFF, such as emoji. */
function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, number?: string, name?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${number}`)),
  );
}
