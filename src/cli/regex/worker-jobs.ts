// What a worker thread imports under `--regex`.

import { FindJob, type FindSetup } from "../keywords/find-job.js";
import { RewriteJob, type RewriteSetup } from "../keywords/rewrite-job.js";
import { LineMatcher, type RegexSetup } from "./line-matcher.js";

export function createJob(setup: (FindSetup | RewriteSetup) & { saved: RegexSetup }): FindJob | RewriteJob {
  const matcher = new LineMatcher(setup.saved);
  return "edit" in setup ? new RewriteJob(matcher, setup) : new FindJob(matcher, setup);
}
