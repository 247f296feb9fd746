import { signatureKernelModule } from "../wasm/signature-kernels.js";
import compiled from "./signature-kernels.wasm";

signatureKernelModule.use(compiled);
