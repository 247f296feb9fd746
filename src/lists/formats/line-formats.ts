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

/** Each captures the name or the address that a rule blocks. */
const BLOCKING_RULES = [
  String.raw`\|\|([^\s|^$*]+)(?:\^\|?|\|)?(?:\$.*)?`, // ||bad.example^$third-party
  String.raw`(?:address|server|local)=/\.?(${NAME})/[^/]*`, // dnsmasq
  String.raw`local-(?:zone|data):\s*"(${NAME})[.\s"].*`, // Unbound
  String.raw`zone\s+"(${NAME})".*`, // BIND
  String.raw`(?:\*\.)?(${NAME})\.?\s+(?:\d+\s+)?(?:IN\s+)?CNAME\s+\*?\.`, // a response policy zone
  String.raw`(?:- )?(?:DOMAIN|HOST)(?:-SUFFIX|-KEYWORD)?,\s*(${NAME})(?:,.*)?`, // Clash and Surge
  String.raw`[*+]\.(${NAME}\.${NAME})`, // *.bad.example
].map((rule) => new RegExp(`^${rule}$`, "u"));

const BULLET = /^(?:[-*+–—]\s+(?:\[[ xX]\]\s+)?|[•◦▪‣●·・]\s*|\d{1,7}[.)]\s+)(?=\S)/;

function readHostsLine(line: string): string[] | undefined {
  const fields = withoutComment(line).replace(/#.*/, "").split(/\s+/).filter(Boolean);
  const hasAddress = fields.length > 1 && (fields[0] === "0" || IP_ADDRESS.test(fields[0]));
  if (!hasAddress && !fields.every((field) => fields.length === 1 && HOST_NAME.test(field))) return undefined;
  return fields.slice(hasAddress ? 1 : 0).filter((name) => !LOCAL_NAME.test(name));
}

/** Whether the line gives an address and then host names. */
export function isHostsLine(line: string): boolean {
  return /^[^\s#]+\s+[^\s#;]/.test(line) && (readHostsLine(line)?.every((name) => HOST_NAME.test(name)) ?? false);
}

/** Whether the line maps a domain to an address such as 0.0.0.0. That tells a hosts file from a table of addresses. */
export function isBlockingHostsLine(line: string): boolean {
  return SINK.test(line) && (readHostsLine(line)?.some((name) => /\.\p{L}/u.test(name)) ?? false);
}

function readBlocklistLine(line: string): string[] | undefined {
  // In Adblock's syntax, `##.banner` is a rule that hides an element, and `!` needs no space to start a comment.
  if (/^(?:!|\[Adblock)/i.test(line) || (isCommentLine(line) && !/^##[.#[\w]*[\w[]/.test(line))) return [];
  const rule = withoutComment(line);
  const blocked = blockedBy(rule);
  if (blocked !== undefined) return [blocked];
  return rule === "" || rule.includes("#") ? undefined : readHostsLine(rule);
}

export function blockedBy(rule: string): string | undefined {
  for (const pattern of BLOCKING_RULES) {
    const blocked = pattern.exec(rule)?.[1];
    if (blocked !== undefined) return blocked;
  }
  return undefined;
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
