// Each file in commands/ is one command, and exports `define`. Only the command that is asked for is loaded.

import { readdirSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";

interface CommandModule {
  define(command: Command): void;
}

export async function runProgram(asked: string): Promise<void> {
  const commandFolder = new URL("commands/", import.meta.url);
  const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
    description: string;
    version: string;
  };

  const names = readdirSync(commandFolder).flatMap((file) => /^([a-z]+)\.[jt]s$/.exec(file)?.[1] ?? []);
  const program = new Command("hayrake")
    .description(manifest.description)
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, "hayrake:")) })
    .exitOverride();

  for (const name of names.includes(asked) ? [asked] : names) {
    const module = (await import(new URL(`${name}.js`, commandFolder).href)) as CommandModule;
    module.define(program.command(name));
  }
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  }
}
