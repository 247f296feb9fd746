import "./load-kernels.js";

export * from "../fuzzy/index.js";
