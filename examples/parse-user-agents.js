// Names the browser of each user agent, with the hundreds of regexes that the ua-parser project publishes.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { RegexMatcher } from "hayrake/regex";
import { parse } from "yaml";

const path = createRequire(import.meta.url).resolve("uap-core/regexes.yaml");
const rules = parse(readFileSync(path, "utf8")).user_agent_parsers;
const browsers = new RegexMatcher(rules.map((rule) => ({ pattern: rule.regex, data: rule })));

function browserOf(userAgent) {
  // The first rule of the list that matches wins, and the later ones never run.
  const [match] = browsers.matching(userAgent);
  if (!match) return "Other";
  const { data: rule, captures } = match;
  const family = rule.family_replacement?.replace("$1", () => captures[1]) ?? captures[1];
  return `${family} ${rule.v1_replacement ?? captures[2] ?? ""}`.trim();
}

for (const userAgent of [
  "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
  "Mozilla/5.0 (Windows NT 10.0) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36 Edg/126.0.0.0",
  "curl/8.5.0",
])
  console.log(browserOf(userAgent));
