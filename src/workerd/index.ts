import "./load-kernels.js";

export * from "../index.js";
