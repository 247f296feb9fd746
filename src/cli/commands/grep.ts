// `hayrake grep`: `grep -F`, for lists of any size.

import { Option, type Command } from "commander";
import { FLAGS, spell } from "../grep/flags.js";
import { grep } from "../grep/run.js";
import { parseSettings } from "../grep/settings.js";
import { standardOutput } from "../output/output.js";

const EXAMPLES = `
Examples:
  hayrake grep -f indicators.txt access.log
  hayrake grep -iwn -f names.txt -r --include '*.md' notes
  hayrake grep -vxf seen.txt all.txt
  zcat app.log.gz | hayrake grep -C2 -e timeout -e refused

Output and exit status are those of GNU grep -F in a UTF-8 locale: 0 if a line was selected, 1 if none was, and 2
after an error. To learn which keyword matched, or to read tables, gzip or UTF-16, use hayrake find.`;

export function define(command: Command): void {
  // Commander only prints the help. It cannot read `-5`, `--rec`, or a `--color` that leaves the next word alone.
  command
    .description("print the lines that hold a keyword, as grep -F does")
    .usage("[options] [keywords] [files...]")
    .helpOption(false)
    .allowUnknownOption()
    .allowExcessArguments()
    .configureHelp({
      visibleOptions: () => FLAGS.map((flag) => Object.assign(new Option("--flag", flag.help), { flags: spell(flag) })),
    })
    .addHelpText("after", EXAMPLES)
    .action(async () => {
      const settings = parseSettings(process.argv.slice(process.argv.indexOf("grep", 2) + 1));
      if (settings === "help") command.help();
      else process.exitCode = await grep(settings, standardOutput());
    });
}
