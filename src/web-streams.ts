/** The runtime's TransformStream. Jest's jsdom environment hides the global, but Node still has the class. */
export function transformStreamClass(): typeof TransformStream {
  if (typeof TransformStream === "function") return TransformStream;
  const streams = globalThis.process?.getBuiltinModule?.("node:stream/web");
  if (streams) return streams.TransformStream as typeof TransformStream;
  throw new TypeError("This runtime has no TransformStream. Define that global, or use scanner(), which needs none.");
}
