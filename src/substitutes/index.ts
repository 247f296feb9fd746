export { leet, strokes, typography } from "./latin.js";
export { lookAlikes } from "./look-alikes.js";
