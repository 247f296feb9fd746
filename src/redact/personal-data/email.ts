import { anyOf, type Shape } from "./shape.js";

/** Latin, Greek and Cyrillic. Scripts without spaces are left out, since the words beside an address would join it. */
const LETTERS = String.raw`A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u024f\u0300-\u052f\u1e00-\u1eff`;
/** In JSON, an address does not begin with the letter of a `\n`, and takes in a whole `\u00e9`. So the JSON stays valid. */
const FIRST = anyOf(String.raw`(?:(?<!\\)|(?![nrt]))[${LETTERS}\d_]`, String.raw`\\u`);
const NEXT = anyOf(String.raw`[${LETTERS}\d_.%+'’-]`, String.raw`\\u`);
const DOMAIN = String.raw`(?:[${LETTERS}\d-]{1,63}\.){1,8}(?:xn--[a-z\d-]{2,59}|[${LETTERS}]{2,24})`;

/** Such as `logo@2x.png`, `react@18.2.0.tgz` and `user@1000.service`. None of these endings is a top-level domain. */
const FILE_NAME = /(?:@|%40)\d[^@]*\.(?:avif|css|gif|jpe?g|js|json|patch|png|service|svg|tgz|webp)$/i;

export const email: Shape = {
  label: "EMAIL",
  // A search begins at the literal of each regex. A choice between the two would be too common to serve as one.
  regexes: ["@", "%40"].map((at) => new RegExp(`${FIRST}${NEXT}{0,63}${at}${DOMAIN}`)),
  isValid: (text) => !FILE_NAME.test(text),
};
