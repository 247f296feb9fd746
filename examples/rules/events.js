// Tokens need not be words. A scanner watches a stream of events, and reports each match as soon as it is certain.

import { RuleMatcher } from "hayrake/rules";

const query = `[event="login" & status>=400]{3} entry:[event="login" & status=200]`;
const scanner = new RuleMatcher([{ label: "GUESSED_PASSWORD", query }]).scanner();

const events = [200, 401, 401, 401, 401, 200, 401].map((status) => ({ event: "login", status }));
for (const event of events)
  for (const { label, captures } of scanner.write([event])) console.log(`${label} at event ${captures.entry[0]}`);
