// Runs the examples of the manual. CONTRIBUTING.md says how each kind of code block is checked.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { blocksOf, MANUAL, read, ROOT } from "./pages.js";
import { SAMPLE_FILES } from "./sample-files.js";

/** Makes a folder inside the package, where the import "hayrake" names the package itself. */
function scratchFolder(context) {
  mkdirSync(join(ROOT, ".cache"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, ".cache", "manual-"));
  context.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Turns `code; // => value` and `code; // throws Error: text` into assertions. The comment may be on the next line. */
function withAssertions(code) {
  return code
    .replace(/^(\S.*);\s+\/\/ => (.*)$/gm, "assert.deepEqual($1, $2);")
    .replace(
      /^(\S.*);\s+\/\/ throws (.*)$/gm,
      (_, call, text) => `assert.throws(() => ${call}, (error) => String(error).startsWith(${JSON.stringify(text)}));`,
    );
}

/** Gives a function that runs a shell script beside the examples and the sample files, with `hayrake` defined. */
function shellWithSamples(context) {
  const cwd = scratchFolder(context);
  // A repository of its own, or the command would skip these files, as our .gitignore covers .cache.
  mkdirSync(join(cwd, ".git"));
  cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
  for (const [path, text] of Object.entries(SAMPLE_FILES)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const env = { ...process.env, NODE: process.execPath, MAIN: join(ROOT, "dist/cli/main.js") };
  return (script) =>
    spawnSync("sh", ["-c", `hayrake() { "$NODE" "$MAIN" "$@"; }\n${script}`], { cwd, env, encoding: "utf8" });
}

/** The page's `hayrake` commands that end by themselves, without the programs that they are piped to. */
function commandsOf(page) {
  const lines = blocksOf(page, "sh").flatMap((block) => block.replaceAll("\\\n", "").split("\n"));
  return lines.filter((line) => /^hayrake (?!playground)/.test(line)).map((line) => line.replace(/ \| [^'"]*$/, ""));
}

for (const page of MANUAL) {
  const program = withAssertions(blocksOf(page, "js").join("\n"));
  if (program)
    test(`the code of ${page} does what it says`, (context) => {
      assert.match(program, /^assert\./m);
      assert.doesNotMatch(program, /\/\/ (=>|throws)/, "a claim was not turned into an assertion");
      const cwd = scratchFolder(context);
      writeFileSync(join(cwd, "page.js"), `import assert from "node:assert/strict";\n${program}`);
      const { status, stderr } = spawnSync(process.execPath, ["page.js"], { cwd, encoding: "utf8" });
      assert.equal(status, 0, stderr);
    });

  const sessions = blocksOf(page, "console");
  if (sessions.length > 0)
    test(`the sessions of ${page} print what they show`, (context) => {
      const run = shellWithSamples(context);
      for (const session of sessions) {
        const commands = Array.from(session.matchAll(/^\$ (.*)/gm), ([, command]) => command);
        const { stdout, stderr } = run(commands.join("\n"));
        assert.equal(stdout + stderr, session.replace(/^\$ .*\n/gm, ""));
      }
    });

  const commands = commandsOf(page);
  if (commands.length > 0)
    test(`the commands of ${page} run`, (context) => {
      const run = shellWithSamples(context);
      for (const command of commands) {
        const { status, stderr } = run(command);
        assert.equal(status, 0, `${command}\n${stderr}`);
      }
    });
}

test("no example escapes these tests by naming another language", () => {
  for (const page of MANUAL) assert.doesNotMatch(read(page), /^```(ts|typescript|javascript|bash|shell)$/m, page);
});

test("the README's first command finds the birds", () => {
  const [install, command] = blocksOf("README.md", "sh")[0].split(" && ");
  assert.equal(install, "npm ci");
  const { status, stdout } = spawnSync(command, { cwd: ROOT, encoding: "utf8", shell: true });
  assert.equal(status, 0);
  assert.equal(stdout.split("\n")[0], "examples/keywords/estuary.txt:4:34: dunlin");
});

test("the table of matchers says truly which matcher has which method", async () => {
  const table = read("docs/matchers.md").split("# What each matcher offers\n\n")[1].trimEnd();
  const [header, , entries, ...rows] = table.split("\n").map((row) => row.split("|").slice(1, -1));
  const namesIn = (cell) => Array.from(cell.matchAll(/`(.*?)`/g), ([, name]) => name);
  for (let column = 1; column < header.length; column++) {
    const [matcher] = namesIn(header[column]);
    const { prototype } = (await import(namesIn(entries[column])[0]))[matcher];
    for (const row of rows)
      for (const method of namesIn(row[0]))
        assert.equal(method in prototype, row[column].trim().startsWith("yes"), `${matcher}.${method}`);
  }
});
