import "./load-kernels.js";

export * from "../signatures/index.js";
