export { chatOptions } from "./chat.js";
export { cyrillic } from "./cyrillic.js";
export { leet, strokes, typography } from "./latin.js";
export { lookAlikes } from "./look-alikes.js";
export type { CharacterTable } from "./table.js";
