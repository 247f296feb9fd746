export type { ListFormat, ListOptions } from "./options.js";
export { readList, type ListPattern, type ListResult } from "./read-list.js";
