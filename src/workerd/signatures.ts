import "./load-kernels.js";
import "./load-signature-kernels.js";

export * from "../signatures/index.js";
