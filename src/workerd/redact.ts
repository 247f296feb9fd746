import "./load-kernels.js";
import "./load-regex-kernels.js";

export * from "../redact/index.js";
