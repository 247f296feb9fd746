// Cloudflare Workers may not compile bytes during a request, so there the kernels are imported as a file.
// package.json leads to this folder's entries under the `workerd` condition.

import { useCompiledKernels } from "../wasm/kernels.js";
import kernels from "./kernels.wasm";

useCompiledKernels(kernels);
