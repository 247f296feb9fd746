// The help of `hayrake grep`. Commander cannot read `-5`, `--rec`, or a `--color` that leaves the next word alone, so
// the command itself starts in ../grep/start.ts.

import { Option, type Command } from "commander";
import { FLAGS, spell } from "../grep/args/flags.js";

const EXAMPLES = `
Examples:
  hayrake grep -f indicators.txt access.log
  hayrake grep -iwn -f names.txt -r --include '*.md' notes
  hayrake grep -vxf seen.txt all.txt
  zcat app.log.gz | hayrake grep -C2 -e timeout -e refused

Output and exit status are those of GNU grep -F in a UTF-8 locale: 0 if a line was selected, 1 if none was, and 2
after an error. To learn which keyword matched, or to read tables, gzip or UTF-16, use hayrake find.`;

export function define(command: Command): void {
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
    .action(() => command.help());
}
