import "./load-kernels.js";

export * from "../regex/index.js";
