// Classes that Jest's jsdom environment hides, though the Node that it runs in has them.

export function transformStreamClass(): typeof TransformStream {
  return globalThis.TransformStream ?? fromNode("node:stream/web", "TransformStream");
}

/** For what `decode` in text/utf8.ts cannot do: other encodings, and refusing invalid bytes. */
export function textDecoderClass(): typeof TextDecoder {
  return globalThis.TextDecoder ?? fromNode("node:util", "TextDecoder");
}

function fromNode<Class>(module: string, name: string): Class {
  const exports = globalThis.process?.getBuiltinModule?.(module) as Record<string, Class> | undefined;
  if (!exports) throw new TypeError(`This runtime has no ${name}. Define that global, as a polyfill does.`);
  return exports[name];
}
