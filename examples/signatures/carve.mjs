// Lists the files that lie inside another file, such as a disk image, without reading it all into memory.
//
//   node examples/signatures/carve.mjs FILE

import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { SignatureMatcher } from "hayrake/signatures";

const matcher = new SignatureMatcher([
  { pattern: "89 50 4E 47 0D 0A 1A 0A [4] 49 48 44 52", data: "PNG image" },
  { pattern: "47 49 46 38 ( 37 | 39 ) 61", data: "GIF image" },
  { pattern: "25 50 44 46 2D 3? 2E 3?", data: "PDF document" },
  { pattern: "4D 5A [62-1024] 50 45 00 00", data: "PE executable" },
]);

const file = Readable.toWeb(createReadStream(process.argv[2]));
for await (const { data, start } of file.pipeThrough(matcher.matchStream())) console.log(`${data} at byte ${start}`);
