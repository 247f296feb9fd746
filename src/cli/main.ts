#!/usr/bin/env node
// Each file in commands/ is one command, and exports `define`. Only the command that is asked for is loaded.

import { readdirSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";

interface CommandModule {
  define(command: Command): void;
}

const commandFolder = new URL("commands/", import.meta.url);
const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
  description: string;
  version: string;
};

const names = readdirSync(commandFolder).flatMap((file) => /^([a-z]+)\.[jt]s$/.exec(file)?.[1] ?? []);
const asked = process.argv[2];
const program = new Command("hayrake")
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .exitOverride();

try {
  for (const name of names.includes(asked) ? [asked] : names) {
    const module = (await import(new URL(`${name}.js`, commandFolder).href)) as CommandModule;
    module.define(program.command(name));
  }
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(`hayrake: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 2;
  }
}
