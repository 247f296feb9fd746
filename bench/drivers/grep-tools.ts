// The other grep programs, as found on PATH, each with the flags that suit a long list of fixed strings best.

import { requireGnuTime } from "../harness/command.js";
import { requireTool } from "../harness/process.js";

const FROM_CONDA = "micromamba create -n peers -c conda-forge ripgrep ugrep, and put its bin folder on PATH";

export const GREP_TOOLS = {
  // With its default limits, ripgrep refuses a long list under -i, or keeps clearing its cache of states.
  // Unicode's word boundaries make its -w many times slower, and change no count on our English texts.
  ripgrep: ["rg", "--no-config", "--no-unicode", "--dfa-size-limit=2G", "--regex-size-limit=2G", "-F"],
  ugrep: ["ugrep", "-F"],
  "GNU grep": ["grep", "-F"],
};

export type GrepTool = keyof typeof GREP_TOOLS;

/** Checks that the tools and GNU time are installed, and returns the tools' versions. */
export function grepVersions(tools: readonly GrepTool[]): Record<string, string> {
  requireGnuTime();
  const versionOf = (tool: GrepTool): string => {
    const remedy = tool === "GNU grep" ? "apt-get install grep" : FROM_CONDA;
    return /\d[\d.]+/.exec(requireTool(GREP_TOOLS[tool][0], ["--version"], remedy))![0];
  };
  return Object.fromEntries(tools.map((tool) => [tool, versionOf(tool)]));
}
