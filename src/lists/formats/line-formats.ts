// The formats in which each line stands by itself, so that a list of any size can be read a block at a time.

import { isCommentLine, withoutComment } from "../text/comments.js";

/** The keywords of a trimmed line, or `undefined` if the line is not understood. */
type ListLineReader = (line: string) => string[] | undefined;

export const LINE_READERS = {
  hosts: readHostsLine,
  blocklist: readBlocklistLine,
  bullets: readBulletLine,
} satisfies Record<string, ListLineReader>;

/** The names that every hosts file gives to the machine itself. */
const LOCAL_NAME = /^(?:localhost[46]?(?:\.localdomain[46]?)?|local|broadcasthost|ip6-[a-z]+|0\.0\.0\.0)$/i;
/** The addresses to which a block list sends a name. */
const SINK = /^(?:0|0\.0\.0\.0|127\.0\.0\.1|::1?)\s/;
const IP_ADDRESS = /^(?:\d{1,3}(?:\.\d{1,3}){3}|(?=.*::|(?:.*?:){6})[\da-f]{0,4}(?::[\da-f.]{0,15}){2,8}(?:%\S+)?)$/i;
const NAME = String.raw`[\p{L}\p{N}_-]+(?:\.[\p{L}\p{N}_-]+)*`;
const HOST_NAME = new RegExp(`^${NAME}\\.?$`, "u");

/** A proxy's rule whose policy sends a request on its way. */
const ROUTES = /^[^,]+,[^,]+,.*(?:direct|proxy|\bpass\b|直连|代理)/i;

/** Each captures what a rule is about, and may come with the sign of a rule that lets its host through. */
const RULES = (
  [
    // ||bad.example^$third-party
    [String.raw`(?:@@)?\|\|([^\s|^$*]+)(?:\^\|?|\|)?(?:\$.*)?`, /^@@|[$,]badfilter\b/],
    // dnsmasq may name several domains. A server after them is sent their queries.
    [
      String.raw`(?:address|server|local)=/((?:\.?${NAME}\.?/)+)[^/]*`,
      /^(?:server|local)=.*\/(?!0\.0\.0\.0$|::$)[^/]+$/,
    ],
    // Unbound
    [
      String.raw`local-(?:zone|data):\s*"?(${NAME})[.\s"].*`,
      /\s(?:(?:always_|type)?transparent|inform|nodefault|noview)$/,
    ],
    // BIND, and its response policy zones
    [String.raw`zone\s+"(${NAME})\.?".*`, /\btype\s+(?:forward|stub)\b/],
    [
      String.raw`(?:\*\.)?(${NAME})\.?\s+(?:\d+\s+)?(?:IN\s+)?CNAME\s+(?:\*?|rpz-[\w-]+)\.`,
      /\srpz-(?:passthru|tcp-only)\.$/,
    ],
    // Clash, Surge and Quantumult
    [
      String.raw`(?:(?:DOMAIN|HOST)(?:-SUFFIX|-KEYWORD)?|host(?:-suffix|-keyword)?)\s*,\s*(${NAME})\.?\s*(?:,.*)?`,
      ROUTES,
    ],
    [String.raw`(?:IP6?-CIDR6?|ip6?-cidr)\s*,\s*([\d.]+(?=/32\b)|[\da-fA-F:]+(?=/128\b))/\d+\s*(?:,.*)?`, ROUTES],
    // V2Ray
    [String.raw`(?:full:|domain:|keyword:|(?=\S+ @))(${NAME})(?: @\S+)*`],
    // *.bad.example
    [String.raw`[*+]?\.(${NAME}\.${NAME})\.?`],
  ] as [string, RegExp?][]
).map(([rule, allows]) => ({ pattern: new RegExp(`^${rule}$`, "u"), allows }));

const BULLET = /^(?:[-*+–—]\s+(?:\[[ xX]\]\s+)?|[•◦▪‣●·・]\s*|\d{1,7}[.)]\s+)(?=\S)/;

function readHostsLine(line: string): string[] | undefined {
  const fields = withoutComment(line).replace(/#.*/, "").split(/\s+/).filter(Boolean);
  const hasAddress = fields.length > 1 && (fields[0] === "0" || IP_ADDRESS.test(fields[0]));
  if (!hasAddress && !fields.every((field) => fields.length === 1 && HOST_NAME.test(field))) return undefined;
  return fields
    .slice(hasAddress ? 1 : 0)
    .map(withoutOuterDots)
    .filter((name) => !LOCAL_NAME.test(name));
}

/** Whether the line gives an address and then host names. */
export function isHostsLine(line: string): boolean {
  return /^[^\s#]+\s+[^\s#;]/.test(line) && (readHostsLine(line)?.every((name) => HOST_NAME.test(name)) ?? false);
}

/** Whether the line maps a domain to an address such as 0.0.0.0. That tells a hosts file from a table of addresses. */
export function isBlockingHostsLine(line: string): boolean {
  return SINK.test(line) && (readHostsLine(line)?.some((name) => /\.\p{L}/u.test(name)) ?? false);
}

/** `bad.example.` is the same name as `bad.example`, and logs seldom have its final dot. */
function withoutOuterDots(name: string): string {
  return name.length < 3 ? name : name.slice(name.startsWith(".") ? 1 : 0, name.endsWith(".") ? -1 : undefined);
}

function readBlocklistLine(line: string): string[] | undefined {
  // In Adblock's syntax, `##.banner` is a rule that hides an element, and `!` needs no space to start a comment.
  if (
    /^(?:!|\[Adblock|(?:payload|rules|server):$)/i.test(line) ||
    (isCommentLine(line) && !/^##[.#[\w]*[\w[]/.test(line))
  )
    return [];
  const rule = bareRule(withoutComment(line));
  const found = parseRule(rule);
  if (!found) return rule === "" || rule.includes("#") ? undefined : readHostsLine(rule);
  if (!found.blocks) return undefined;
  if (!found.subject.includes("/")) return [withoutOuterDots(found.subject)];
  return rule.startsWith("||") ? [found.subject] : found.subject.split("/").filter(Boolean).map(withoutOuterDots);
}

/** A rule may be an item of a YAML list. */
function bareRule(line: string): string {
  return !line.startsWith("-") ? line : line.replace(/^- +(["']?)(.*)\1$/, "$2");
}

function parseRule(rule: string): { subject: string; blocks: boolean } | undefined {
  for (const { pattern, allows } of RULES) {
    const subject = pattern.exec(rule)?.[1];
    if (subject !== undefined) return { subject, blocks: !allows?.test(rule) };
  }
  return undefined;
}

/** Whether the line is a rule of a block list, and one that blocks. */
export function isBlockingRule(line: string): boolean {
  return parseRule(bareRule(line))?.blocks ?? false;
}

/** Markdown's headings and rules are dropped. A line without a bullet is a keyword like the others. */
function readBulletLine(line: string): string[] {
  if (/^(?:#+\s|[-*_=]{3,}$|[-*+•]$)/.test(line)) return [];
  const item = line.replace(BULLET, "");
  return [/^(`|\*\*)(.+)\1$/.exec(item)?.[2] ?? /^\[([^\]]+)\]\([^)]*\)$/.exec(item)?.[1] ?? item];
}

export function hasBullet(line: string): boolean {
  return BULLET.test(line);
}
