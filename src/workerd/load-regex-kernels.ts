import { regexKernelModule } from "../wasm/regex-kernels.js";
import compiled from "./regex-kernels.wasm";

regexKernelModule.use(compiled);
