// The ways in which a text may be escaped.
//
// A scheme, such as percent-encoding with capital hex digits, is a list of well-known encoders. They differ in which
// characters they escape, but each treats a character the same way throughout. So any other encoder of the scheme is a
// mixture of them: for each class of characters, it writes what one of them writes. A text with few classes gets every
// mixture. One with many gets the known encoders, and then the mixtures that differ least from them.

import { encode } from "../text/utf8.js";

/** Each scheme stops at this many forms, or sooner once they add up to this many characters of the text. */
const MAX_FORMS = 64;
const MAX_CHARACTERS = 16_384;

/** No encoder is taken to escape any other character, so most words and tokens cost nothing. */
const ESCAPABLE = /([^\w.-])/u;

/** How a character is written. */
type Encoder = (character: string) => string;
type Scheme = Encoder[];

/** The names in HTML of the characters from U+00A0 to U+00FF. */
const LATIN_1_NAMES =
  "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro " +
  "para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil " +
  "Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave " +
  "Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml " +
  "igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute " +
  "thorn yuml";

/** Writes the `chosen` characters with `escape`, and the others as `otherwise` does. */
function escaping(chosen: RegExp, escape: Encoder | string, otherwise: Encoder = String): Encoder {
  return (character) =>
    !chosen.test(character) ? otherwise(character) : typeof escape === "string" ? escape : escape(character);
}

const backslash: Encoder = (character) => `\\${character}`;
const asJson: Encoder = (character) => JSON.stringify(character).slice(1, -1);
const eachByte =
  (write: (byte: number) => string): Encoder =>
  (character) =>
    [...encode(character)].map(write).join("");

type Hex = (value: number, digits: number) => string;
const smallHex: Hex = (value, digits) => value.toString(16).padStart(digits, "0");
const capitalHex: Hex = (value, digits) => smallHex(value, digits).toUpperCase();

function unicodeEscape(hex: Hex, mark = "\\"): Encoder {
  return (character) => character.replace(/[^]/g, (unit) => `${mark}u${hex(unit.charCodeAt(0), 4)}`);
}

function json(hex: Hex): Scheme {
  const unicode = unicodeEscape(hex);
  const minimal = escaping(/[^\b\t\n\f\r -\uffff]/, unicode, asJson);
  const ascii = escaping(/[^\0-\x7f]/, unicode, minimal);
  const python = escaping(/\x7f/, unicode, ascii);
  return [
    minimal, // JavaScript, Jackson
    ascii,
    python,
    ...[minimal, ascii, python].map((encoder) => escaping(/\//, backslash, encoder)), // PHP
    escaping(/[<>&\u2028\u2029]/, unicode, minimal), // Go, Rails
    escaping(/[<>&='\u2028\u2029]/, unicode, minimal), // Gson
    escaping(/[<>&'"+`]/, unicode, python), // System.Text.Json
    escaping(/[<>&']/, unicode, python), // Jinja
    escaping(/[<>&'"]/, unicodeEscape(capitalHex), escaping(/\//, backslash, ascii)), // PHP's JSON_HEX flags
  ];
}

function percent(hex: Hex): Scheme {
  const escape = eachByte((byte) => `%${hex(byte, 2)}`);
  const keeping =
    (kept: string): Encoder =>
    (character) =>
      kept.includes(character) ? character : escape(character);
  const latin1: Encoder = (character) => `%${hex(character.charCodeAt(0), 2)}`;
  // RFC 3986, JavaScript, HTML forms, PHP, .NET and Python's quote. Each may write a space as a plus.
  const components = ["~", "!'()*~", "*", "", "!()*", "/~"].map(keeping);
  return [
    ...components,
    ...components.map((encoder) => escaping(/ /, "+", encoder)),
    ...[
      "$&+,;=~", // a password, by Go
      "!$%&'()*+,~", // a password, by WHATWG
      "!$&'()*+,:;=~", // a password, by RFC 3986
      "$&+:=@~", // a segment of a path, by Go
      "!$&'()*+,:;=@~", // a segment, by RFC 3986
      "$&+,/:;=@~", // a path, by Go
      "!$&'()*+,/:;=@~", // a path, by RFC 3986
      "!$'()*+,/:;?@~", // a value in a query, by RFC 3986
      "!$()*,;@~", // ASP.NET
      "!$&'()*+,/:;=?@[]~", // a whole URL, by RFC 2396
      "!#$&'()*+,/:;=?@~", // encodeURI
      "!$%&()*+,/:;=?@[\\]^`{|}~", // a query, by WHATWG
    ].map(keeping),
    escaping(/[^\0-\xa0]/, String, keeping("!$&'()*+,:;=~")), // a password, by Java's URI
    escaping(/[^\0-\xff]/, unicodeEscape(hex, "%"), escaping(/[\x80-\xff]/, latin1, keeping("*+/@"))), // escape()
  ];
}

/** HTML and XML. `digits` writes a code point in a numeric reference. */
function markup(digits: (codePoint: number) => string): Scheme {
  const numeric: Encoder = (character) => `&#${digits(character.codePointAt(0)!)};`;
  const names: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos", "€": "euro" };
  const latin1Names = LATIN_1_NAMES.split(" ");
  const named: Encoder = (character) => `&${names[character] ?? latin1Names[character.charCodeAt(0) - 0xa0]};`;
  const text = escaping(/[&<>]/, named);
  const attribute = escaping(/"/, named, text);
  const quotes = [attribute, ...[numeric, named, "&#039;", "&#x27;"].map((escape) => escaping(/'/, escape, attribute))];
  const [, html] = quotes;
  return [
    text,
    ...quotes,
    ...quotes.map((encoder) => escaping(/[\xa0-\xff€]/, named, encoder)), // PHP's htmlentities, Apache Commons
    escaping(/["']/, numeric, text), // Go, Jinja
    escaping(/["'+]/, numeric, text), // Go's templates
    escaping(/["'\t\n\r]/, numeric, text), // Go's XML
    escaping(/[`=]/, numeric, html), // Handlebars
    escaping(/[\xa0-\xff\u{10000}-\u{10ffff}]/u, numeric, html), // .NET's WebUtility
    escaping(/[^ -~]|\+/, numeric, html), // ASP.NET
    ...quotes.map((encoder) => escaping(/[^\0-~]/, numeric, encoder)), // for an ASCII document
    escaping(/[/`=]/, numeric, html), // Mustache
    escaping(/>/, String, html), // .NET's attributes
    escaping(/[^ -~]|[&<>"'`]/, numeric), // he
  ];
}

/** A shell's word without quotes. Bash escapes `#` and `~` only where a word starts. */
function shellWord(): Scheme {
  const bash = escaping(/[ !"$&'()*,;<>?[\\\]^`{|}]/, backslash);
  return [
    bash,
    escaping(/#/, backslash, bash),
    escaping(/~/, backslash, bash),
    escaping(/[ "#$&'()*;<>?[\\\]^`{|}~]/, backslash), // zsh
    escaping(/[^,:+/@]/, backslash), // Ruby
    escaping(/[ "#$%&'()*;<=>?[\\`|~]/, backslash), // POSIX
    escaping(/[^]/, backslash),
  ];
}

/** A shell's double quotes and `$'…'`, and the string literals of most languages. */
function stringLiteral(): Scheme {
  const octal = eachByte((byte) => `\\${byte.toString(8).padStart(3, "0")}`);
  const hex = eachByte((byte) => `\\x${smallHex(byte, 2)}`);
  const common = escaping(/[\\\t\n\r]/, asJson);
  const single = escaping(/'/, backslash, common);
  return [
    escaping(/["$\\`]/, backslash),
    escaping(/["']/, backslash, common),
    ...[common, single].flatMap((encoder) => [
      encoder,
      ...[octal, hex].map((escape) => escaping(/[^\t\n\r -~]/, escape, encoder)),
    ]),
  ];
}

/** Single quotes, as bash, Python's shlex and PowerShell write them. */
function singleQuotes(): Scheme {
  return ["'\\''", `'"'"'`, "''"].map((quote) => escaping(/'/, quote));
}

let schemes: Scheme[] | undefined;
/** Results of `spellingsOf`. The words or tokens of one list mostly share a few sets of punctuation. */
const recentSpellings = new Map<string, string[][]>();
const MAX_RECENT = 64;

/** The escaped forms of a text, which may repeat. */
export function escapedForms(text: string): string[] {
  // The escapable characters are at the odd indexes.
  const pieces = text.split(ESCAPABLE);
  if (pieces.length === 1) return [];
  const characters = [...new Set(pieces.filter((_, index) => index % 2))].sort(
    (a, b) => a.codePointAt(0)! - b.codePointAt(0)!,
  );
  const limit = Math.min(MAX_FORMS, Math.floor(MAX_CHARACTERS / text.length));
  const key = characters.join("") + limit;
  const spellings = recentSpellings.get(key) ?? spellingsOf(characters, limit);
  if (recentSpellings.size === MAX_RECENT) recentSpellings.clear();
  recentSpellings.set(key, spellings);
  const indexOf = new Map(characters.map((character, index) => [character, index]));
  return spellings.map((spelled) =>
    pieces.map((piece, at) => (at % 2 ? spelled[indexOf.get(piece)!] : piece)).join(""),
  );
}

/** The distinct ways to spell some characters, over all schemes. They must be sorted, so that each class is one run. */
function spellingsOf(characters: string[], limit: number): string[][] {
  schemes ??= [
    ...[smallHex, capitalHex].flatMap((hex) => [json(hex), percent(hex), markup((code) => `x${hex(code, 1)}`)]),
    markup(String),
    shellWord(),
    stringLiteral(),
    singleQuotes(),
  ];
  // Each ASCII character is a class of its own. The others are Latin-1, the rest of the BMP, and all beyond it.
  const classOf = (character: string): string | number =>
    character < "\x80" ? character : character <= "\xff" ? 0 : character.length;
  const kinds = [...new Set(characters.map(classOf))];
  const classes = kinds.map((kind) => characters.filter((character) => classOf(character) === kind));
  const spellings = schemes.flatMap((scheme) => mixtures(scheme, classes, limit));
  return [...new Map(spellings.map((spelled) => [spelled.join("_"), spelled])).values()];
}

/** For each mixture, how it spells the characters of all classes, in order. The scheme's own encoders are never left out. */
function mixtures(scheme: Scheme, classes: string[][], limit: number): string[][] {
  // A choice has a letter for each class, whose code is an index into the distinct ways of spelling that class.
  const known = scheme.map(() => "");
  const ways = classes.map((characters) => {
    const distinct: string[][] = [];
    scheme.forEach((encoder, index) => {
      const spelled = characters.map((character) => encoder(character));
      const way = distinct.findIndex((other) => other.every((spelling, at) => spelling === spelled[at]));
      known[index] += String.fromCharCode(way < 0 ? distinct.push(spelled) - 1 : way);
    });
    return distinct;
  });
  const choices = new Set(known);
  // A set's iterator also visits what is added on the way, so this is a breadth-first search.
  for (const choice of choices)
    for (let at = 0; at < ways.length; at++)
      for (let way = 0; way < ways[at].length && choices.size < limit; way++)
        choices.add(choice.slice(0, at) + String.fromCharCode(way) + choice.slice(at + 1));
  return [...choices].map((choice) => ways.flatMap((distinct, at) => distinct[choice.charCodeAt(at)]));
}
