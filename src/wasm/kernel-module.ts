/** A WebAssembly module that the build has embedded. It is compiled when it is first used. */
export class KernelModule<Exports> {
  readonly #base64: string;
  #compiled: WebAssembly.Module | undefined;

  constructor(base64: string) {
    this.#base64 = base64;
  }

  /** For a runtime that compiles no bytes, but can import a module. Call it before the first matcher is built. */
  use(compiled: WebAssembly.Module): void {
    this.#compiled = compiled;
  }

  /** `imports` are the functions that the kernels call. Throws where WebAssembly is missing or forbidden. */
  instantiate(memory: WebAssembly.Memory, imports: WebAssembly.ModuleImports = {}): Exports {
    this.#compiled ??= new WebAssembly.Module(decodeBase64(this.#base64));
    return new WebAssembly.Instance(this.#compiled, { env: { memory, ...imports } }).exports as Exports;
  }
}

/** In Node, Buffer does this several times faster than a loop that the JIT has not yet seen. */
function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  if (globalThis.Buffer) return globalThis.Buffer.from(text, "base64");
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}
