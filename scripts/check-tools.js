// npm builds hayrake whenever it installs from a clone or from git, and sometimes leaves out the tools for that. This
// runs first, on plain Node, so that the user gets a remedy instead of "tsx: not found".

import { createRequire } from "node:module";

try {
  createRequire(import.meta.url).resolve("tsx");
} catch {
  console.error(`hayrake cannot be built, because npm has not installed its development dependencies.
npm leaves them out under NODE_ENV=production, with --omit=dev, and in a global install from git.
In a clone, run:

  npm ci --include=dev && npm pack

That writes a tarball, which installs anywhere without a build, with --global too.`);
  process.exitCode = 1;
}
