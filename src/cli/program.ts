// Each file in commands/ is one command, and exports `define`. Only the command that is asked for is loaded.

import { readdirSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { readManifest } from "./manifest.js";
import { setStrict, warn } from "./output/messages.js";
import { standardOutput } from "./output/output.js";
import { terminalSafe } from "./output/safe-text.js";

interface CommandModule {
  define(command: Command): void;
}

/** grep reads its own flags, and the playground has nothing to warn of. */
const NEVER_STRICT = ["grep", "playground"];

export async function runProgram(asked: string): Promise<void> {
  const commandFolder = new URL("commands/", import.meta.url);
  const manifest = readManifest();

  const names = readdirSync(commandFolder).flatMap((file) => /^([a-z]+)\.[jt]s$/.exec(file)?.[1] ?? []);
  const program = new Command("hayrake")
    .description(manifest.description)
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({ writeOut: print, outputError: (message, write) => write(usageError(message)) })
    .exitOverride();

  for (const name of names.includes(asked) ? [asked] : names) {
    const module = (await import(new URL(`${name}.js`, commandFolder).href)) as CommandModule;
    const command = program.command(name);
    if (!NEVER_STRICT.includes(name)) command.option("--strict", "make every warning an error");
    module.define(command);
    checkFlagsBeforeAction(command);
  }
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  }
}

/** Help goes the way of all output, which ends quietly at a closed pipe. */
function print(text: string): void {
  const output = standardOutput();
  output.text(text);
  output.flush();
}

/** Commander's message repeats what the user typed, which may hold control characters. */
function usageError(message: string): string {
  const [, problem, suggestion = ""] = /^(?:error: )?(.*?)(\n\(Did you mean [^\n]*)?\n?$/s.exec(message)!;
  return `hayrake: ${terminalSafe(problem)}${suggestion}\n`;
}

/** Applies `--strict`, and warns where a later flag overrules an earlier one, which Commander allows in silence. */
function checkFlagsBeforeAction(command: Command): void {
  /** By setting: each different way in which it was given, with the name of the flag. */
  const uses = new Map<string, Map<string, string>>();
  for (const option of command.options)
    command.on(`option:${option.name()}`, (value: unknown) => {
      const setting = option.attributeName();
      uses.set(setting, (uses.get(setting) ?? new Map()).set(`${option.long} ${value}`, option.long));
    });

  command.hook("preAction", () => {
    setStrict(command.opts().strict === true);
    for (const [setting, given] of uses) {
      if (given.size < 2 || Array.isArray(command.getOptionValue(setting))) continue;
      const names = [...new Set(given.values())];
      const problem = names.length > 1 ? `${names.join(" and ")} are both given` : `${names[0]} is given twice`;
      warn(`${problem}, and only the last counts. Remove the other.`);
    }
  });
}
