// A virtual environment with spaCy, and the place of the treebanks and rule files. The benchmark uses both too.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const ENVIRONMENT = join(ROOT, ".cache", "spacy-venv");
const REQUIREMENTS = fileURLToPath(new URL("requirements.txt", import.meta.url));

export const DATA = resolve(ROOT, process.env.HAYRAKE_SHARED ?? "../shared", "data");
export const PYTHON = join(ENVIRONMENT, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");

/** Installs spaCy from PyPI unless it is there already, and returns its version. No model is needed. */
export function installSpacy(): string {
  const hasPip = existsSync(PYTHON) && spawnSync(PYTHON, ["-m", "pip", "--version"]).status === 0;
  if (!hasPip) execFileSync("python3", ["-m", "venv", "--clear", ENVIRONMENT], { stdio: "inherit" });
  const pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement", REQUIREMENTS];
  execFileSync(PYTHON, pip, { stdio: "inherit" });
  const script = "from importlib.metadata import version; print(version('spacy'))";
  return execFileSync(PYTHON, ["-c", script], { encoding: "utf8" }).trim();
}
