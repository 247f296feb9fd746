import { anyOf, END, type Shape, standingAlone } from "./shape.js";

/** It takes in all of a longer run, such as an object identifier, so that the check can refuse that. */
const DOTTED = String.raw`\d{1,10}(?:\.\d{1,3}){3,30}`;
/** A provider names a host after its address, as in 192-0-2-1.dsl.example and ip-10-0-0-1. */
const HYPHENATED = String.raw`\d{1,3}(?:-\d{1,3}){3}`;
const DOMAIN = String.raw`\.[a-z][a-z\d-]{0,62}\.[a-z]`;
const GROUP = String.raw`[\dA-Fa-f]{1,4}`;
const LAST = anyOf(String.raw`\d{1,3}(?:\.\d{1,3}){3}`, GROUP);
/** A time of day has colons too, so only eight groups or a "::" will do. */
const VERSION_6 = [`(?:${GROUP}:){7}${GROUP}`, `(?:${GROUP}(?::${GROUP}){0,6})?::(?:(?:${GROUP}:){0,6}${LAST})?`];

export const ip: Shape = {
  label: "IP",
  regexes: [
    ...standingAlone(String.raw`${DOTTED}(?!\d)`),
    ...standingAlone(HYPHENATED, { start: String.raw`(?<!\d)`, after: DOMAIN }),
    ...standingAlone(HYPHENATED + END, { before: "ip-" }),
    ...VERSION_6.flatMap((form) => standingAlone(form + END)),
  ],
  isValid: (text) => (text.includes(":") ? isVersion6(text) : isVersion4(text.replaceAll("-", "."))),
};

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`;
/** tcpdump and netstat write the port as a fifth number. */
const VERSION_4 = new RegExp(String.raw`^${OCTET}(?:\.${OCTET}){3}(?:\.(?:[2-9]\d|[1-9]\d\d))?$`);
/** Such as Chrome's 120.0.0.0. No host has such an address. */
const MAJOR_VERSION = /^(?!0\.|10\.)\d+\.0\.0\.0$/;

function isVersion4(text: string): boolean {
  return VERSION_4.test(text) && !MAJOR_VERSION.test(text);
}

function isVersion6(text: string): boolean {
  const groups = text.split(":").filter((group) => group !== "");
  // Eight pairs are a hardware address, or part of a key's fingerprint.
  if (!text.includes("::")) return groups.some(({ length }) => length !== 2);
  // Code has "::" too, as in `Face::add` and `list[1::2]`.
  const isTelling = /\d/.test(text) && (groups.length > 2 || groups.some(({ length }) => length >= 4));
  return groups.length < 8 && (isTelling || text === "::1");
}
