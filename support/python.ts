// Virtual environments in .cache, for the Python programs that hayrake is compared with.

import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./data.js";

const environmentOf = (name: string): string => join(ROOT, ".cache", `${name}-venv`);

/** The interpreter of the package's environment. */
export function pythonWith(name: string): string {
  return join(environmentOf(name), process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
}

/** Installs a package as support/NAME-requirements.txt pins it, unless that was done before. Returns its version. */
export function installPackage(name: string): string {
  const requirements = join(ROOT, "support", `${name}-requirements.txt`);
  const installed = join(environmentOf(name), "installed.txt");
  const python = pythonWith(name);
  if (!existsSync(python) || !existsSync(installed) || !readFileSync(installed).equals(readFileSync(requirements))) {
    const hasPip = existsSync(python) && spawnSync(python, ["-m", "pip", "--version"]).status === 0;
    if (!hasPip) execFileSync("python3", ["-m", "venv", "--clear", environmentOf(name)], { stdio: "inherit" });
    const pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement", requirements];
    execFileSync(python, pip, { stdio: "inherit" });
    copyFileSync(requirements, installed);
  }
  const script = `from importlib.metadata import version; print(version('${name}'))`;
  return execFileSync(python, ["-c", script], { encoding: "utf8" }).trim();
}
