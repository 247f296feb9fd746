// Where other people's signatures, rules and treebanks are kept. CONTRIBUTING.md says how to get them.

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const DATA = resolve(ROOT, process.env.HAYRAKE_SHARED ?? "../shared", "data");
