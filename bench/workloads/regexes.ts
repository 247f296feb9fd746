// Lists of regular expressions, and the strings to run them on.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Random } from "../../support/random.js";
import { crawlerUserAgents, type Source, uapCore, userAgents } from "../../support/user-agents.js";
import { ROOT } from "../harness/paths.js";

export interface RegexWorkload {
  sources: Source[];
  inputs: string[];
}

const ALPHANUMERIC = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const SOURCE_CHARACTERS = 1_000_000;

/** Invented services. Several names are common words of programs too, as those of real services are. */
const SERVICES = `acorn amber anchor aspen atlas beacon birch bridge canyon cedar cinder clover comet coral delta drift
  ember falcon fern flint forge glacier harbor hazel heron indigo juniper kestrel lantern linear lotus maple meadow
  nimbus onyx orchid pebble quartz raven ripple saffron segment sierra square stream tundra umber vector willow zephyr`
  .trim()
  .split(/\s+/);

/** Five hundred user agents of crawlers, and as many of today's commonest browsers. */
function mixedAgents(): string[] {
  const browsers: string[] = createRequire(import.meta.url)("top-user-agents");
  return new Random(1).sample(userAgents(), 500).flatMap((agent, at) => [agent, browsers[at % browsers.length]]);
}

/** Each service has a prefixed token, a key that is assigned to its name, and an address with a token in it. */
function secretShapes(random: Random): (Source & { example: string })[] {
  const token = (length: number): string => random.text(ALPHANUMERIC, length);
  return SERVICES.flatMap((name, at) => {
    const prefix = [`${name.slice(0, 3)}_`, name.slice(0, 4).toUpperCase(), `${name}-live-`][at % 3];
    return [
      { source: `\\b${prefix}[A-Za-z0-9]{32}\\b`, flags: "", example: prefix + token(32) },
      {
        source: `${name}[\\w.-]{0,20}\\s*[=:]\\s*["']([a-z0-9]{24,40})["']`,
        flags: "i",
        example: `${name.toUpperCase()}_KEY = "${token(32)}"`,
      },
      {
        source: `https://[\\w-]+\\.${name}\\.example/hooks/\\w{20,}`,
        flags: "",
        example: `https://team.${name}.example/hooks/${token(24)}`,
      },
    ];
  });
}

/** The source files of ESLint's rules, with a secret planted in every third. */
function secretsInSource(): RegexWorkload {
  const random = new Random(2);
  const shapes = secretShapes(random);
  const folder = join(ROOT, "node_modules/eslint/lib/rules");
  const inputs: string[] = [];
  let length = 0;
  for (const name of readdirSync(folder).sort()) {
    if (!name.endsWith(".js") || length > SOURCE_CHARACTERS) continue;
    const planted = inputs.length % 3 === 0 ? `// ${random.pick(shapes).example}\n` : "";
    length += inputs[inputs.push(readFileSync(join(folder, name), "utf8") + planted) - 1].length;
  }
  return { sources: shapes.map(({ source, flags }) => ({ source, flags })), inputs };
}

function fewRegexes(): RegexWorkload {
  const sources = ["Firefox/(\\d+)", "Edg/(\\d+)", "Chrome/(\\d+)", "Android (\\d+)", "[Bb]ot\\b"];
  return { sources: sources.map((source) => ({ source, flags: "" })), inputs: mixedAgents() };
}

export const REGEX_WORKLOADS: Record<string, { title: string; make(): RegexWorkload }> = {
  "uap-core": { title: "uap-core, on user agents", make: () => ({ sources: uapCore(), inputs: mixedAgents() }) },
  crawlers: {
    title: "crawler-user-agents, on the same",
    make: () => ({ sources: crawlerUserAgents(), inputs: mixedAgents() }),
  },
  "secret-shapes": { title: "Shapes of secrets, on source files", make: secretsInSource },
  "few-regexes": { title: "A few, on user agents", make: fewRegexes },
};
