export { leet, strokes, typography } from "./latin.js";
export { lookAlikes } from "./look-alikes.js";
export type { CharacterTable } from "./table.js";
