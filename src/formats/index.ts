export { readConllu } from "./conllu.js";
export { readJsonLines } from "./json-lines.js";
export { readSpacyDoc } from "./spacy-doc.js";
export type { TextToken, Token } from "../rules/types.js";
