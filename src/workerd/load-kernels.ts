// Cloudflare Workers may not compile bytes during a request, so there the kernels are imported as a file.
// package.json leads to this folder's entries under the `workerd` condition.

import { kernelModule } from "../wasm/kernels.js";
import compiled from "./kernels.wasm";

kernelModule.use(compiled);
