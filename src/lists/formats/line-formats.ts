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

/** Each captures what a rule is about. dnsmasq may name several domains, with slashes between them. */
const RULES = [
  String.raw`(?:@@)?\|\|([^\s|^$*]+)(?:\^\|?|\|)?(?:\$.*)?`, // ||bad.example^$third-party
  String.raw`(?:address|server|local)=/((?:\.?${NAME}\.?/)+)[^/]*`, // dnsmasq
  String.raw`local-(?:zone|data):\s*"?(${NAME})[.\s"].*`, // Unbound
  String.raw`zone\s+"(${NAME})\.?".*`, // BIND
  String.raw`(?:\*\.)?(${NAME})\.?\s+(?:\d+\s+)?(?:IN\s+)?CNAME\s+(?:\*?|rpz-[\w-]+)\.`, // a response policy zone
  String.raw`(?:DOMAIN|HOST)(?:-SUFFIX|-KEYWORD)?\s*,\s*(${NAME})\.?\s*(?:,.*)?`, // Clash and Surge
  String.raw`(?:full:|domain:|keyword:|(?=\S+ @))(${NAME})(?: @\S+)*`, // V2Ray
  String.raw`IP6?-CIDR6?\s*,\s*([\d.]+/32|[\da-f:]+/128)\s*(?:,.*)?`,
  String.raw`[*+]?\.(${NAME}\.${NAME})\.?`, // *.bad.example
].map((rule) => new RegExp(`^${rule}$`, "iu"));

/** What turns one of those rules into one that lets its host through. */
const ALLOWS = [
  /^@@|[$,]badfilter\b/,
  /^(?:server|local)=\/.*\/(?!0\.0\.0\.0$|::$)[^/]+$/, // Queries are sent on to another server.
  /^local-zone:.*\s(?:(?:always_|type)?transparent|inform|nodefault|noview)$/,
  /^zone\s.*\btype\s+(?:forward|stub)\b/,
  /\srpz-(?:passthru|tcp-only)\.$/,
  /^[\w-]+\s*,[^,]+,.*(?:direct|proxy|\bpass\b|直连|代理)/i,
];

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
  return name.replace(/^\.|\.$/g, "") || name;
}

/** A range of one address is that address. */
export function withoutHostMask(text: string): string {
  return text.replace(/^(\d+\.\d+\.\d+\.\d+)\/32$|^([\da-f]*:[\da-f:]+)\/128$/i, "$1$2");
}

function readBlocklistLine(line: string): string[] | undefined {
  // In Adblock's syntax, `##.banner` is a rule that hides an element, and `!` needs no space to start a comment.
  if (/^(?:!|\[Adblock|[\w-]+:$)/i.test(line) || (isCommentLine(line) && !/^##[.#[\w]*[\w[]/.test(line))) return [];
  const rule = bareRule(withoutComment(line));
  const subject = subjectOf(rule);
  if (subject === undefined) return rule === "" || rule.includes("#") ? undefined : readHostsLine(rule);
  if (ALLOWS.some((pattern) => pattern.test(rule))) return undefined;
  const subjects = /^\w+=\//.test(rule) ? subject.split("/").filter(Boolean) : [withoutHostMask(subject)];
  return subjects.map((it) => (it.includes("/") ? it : withoutOuterDots(it)));
}

/** A rule may be an item of a YAML list. */
function bareRule(line: string): string {
  return line.replace(/^- +(["']?)(.*)\1$/, "$2");
}

function subjectOf(rule: string): string | undefined {
  for (const pattern of RULES) {
    const subject = pattern.exec(rule)?.[1];
    if (subject !== undefined) return subject;
  }
  return undefined;
}

/** Whether the line is a rule of a block list, and one that blocks. */
export function isBlockingRule(line: string): boolean {
  const rule = bareRule(line);
  return subjectOf(rule) !== undefined && !ALLOWS.some((pattern) => pattern.test(rule));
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
