#!/usr/bin/env node
// grep reads its own flags, and scripts call it over and over, so it starts without Commander.

const [asked, ...args] = process.argv.slice(2);

try {
  const isDone = asked === "grep" && (await (await import("./grep/start.js")).startGrep(args));
  if (!isDone) await (await import("./program.js")).runProgram(asked);
} catch (error) {
  const { terminalSafe } = await import("./output/safe-text.js");
  const lines = (error instanceof Error ? error.message : String(error)).split("\n");
  console.error(`hayrake: ${lines.map(terminalSafe).join("\n")}`);
  process.exitCode = 2;
}
