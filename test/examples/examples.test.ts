import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), "hayrake-examples-"));
after(() => rmSync(scratch, { recursive: true }));
writeFileSync(join(scratch, "disk.img"), `${"\0".repeat(100_000)}GIF89a....%PDF-1.7`);

const ARGUMENTS = { "signatures/carve.mjs": ["disk.img"] };

const OUTPUTS = {
  "find-indicators.js": [
    "byte 70: updates.bad.example (line 3 of the feed)",
    "byte 90: 203.0.113.7 (line 1 of the feed)",
    "byte 138: 5f2b9c0e7a41d38866c1f09be4d2a7c3 (line 4 of the feed)",
  ],
  "find-secrets.js": [
    "an AWS key at offset 15",
    "a password in an address at offset 66",
    "uploading with [hidden]",
    "connecting to postgres://shop:[hidden]@db.example/orders",
  ],
  "screen-names.js": [
    'party 101, OKONKWO, Chidi Emeka: "Chidi-Emeka Okonkvo", distance 1',
    'party 102, AL-FULANI, Abdul Rahman: "Abdulrahman al Fulani", distance 1',
    'party 103, MULLER VOSS, Jurgen: "Jürgen Müller-Voss", distance 0',
    'party 104, MARISA: "Marissa", distance 1',
  ],
  "highlight.js": ["<mark>O’Brien</mark> &amp; Sons run two &lt;b&gt;<mark>Café</mark>s&lt;/b&gt; by the campsite."],
  "key-phrases.js": ["Salt marshes (3 times)", "sea wall (3 times)", "storm waves (2 times)"],
  "link-glossary.js": [
    "[Spring tides](/spring-tide) cover the [mudflats](/mudflat). " +
      "At low [tide](/tide), the mudflat stretches past the tideline.",
  ],
  "moderate-chat.js": [
    "A classic pass by Scunthorpe!",
    "That referee *******",
    "what ********, what ***************",
    "you _********_, you ********",
    "There are blue tits on the crossbar",
    "/unblock ********",
    "(the list was edited)",
    "(the list was edited)",
    "(the list was edited)",
    "That ****** talks bollocks. I prefer the Muppet Show",
  ],
  "parse-user-agents.js": ["Firefox 128", "Edge 126", "curl 8"],
  "redact-logger.js": [
    { level: 30, password: "[hidden]", msg: "connecting" },
    { level: 30, url: "/login?password=[hidden]", msg: "request" },
    { level: 30, authorization: "Basic YW5uOm[hidden]", msg: "request" },
    { level: 40, msg: 'unexpected body {"password":"[hidden]"}' },
    { level: 50, job: "sync", reason: "Error: [hidden] has expired", msg: "failed" },
  ].map((record) => JSON.stringify(record)),
  "private-chat.js": [
    "The model read: I am <NAME_1> (<EMAIL_1>). Please refund <CARD_1>.",
    "The client read: Dear Zoë O'Neil, 4111 1111 1111 1111 is refunded. A receipt is on its way to zoe@corp.example.",
  ],
  "redact-reply.js": ["The project plan is ready.", "[hidden] moves to the [hidden] office in May."],
  "rules/animals.js": ["TAUTOLOGY: male bull", "CONTRADICTION: female ram"],
  "rules/events.js": ["GUESSED_PASSWORD at event 5"],
  "rules/purchases.js": ["Maria Lopez -> small boat", "Acme -> factories"],
  "signatures/carve.mjs": ["GIF image at byte 100000", "PDF document at byte 100010"],
};

for (const [file, lines] of Object.entries(OUTPUTS))
  test(`examples/${file}`, () => {
    const args = [join(EXAMPLES, file), ...(ARGUMENTS[file] ?? [])];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: scratch, encoding: "utf8" });
    assert.equal(status, 0, stderr);
    assert.deepEqual(stdout.split("\n"), [...lines, ""]);
  });

test("every example is run here, and listed in examples/README.md", () => {
  const files = readdirSync(EXAMPLES, { recursive: true }).map((file) => file.replaceAll("\\", "/"));
  const programs = files.filter((file) => /\.m?js$/.test(file)).sort();
  assert.deepEqual(programs, Object.keys(OUTPUTS).sort());
  const index = readFileSync(join(EXAMPLES, "README.md"), "utf8");
  for (const program of programs) assert.ok(index.includes(`(${program})`), program);
});
