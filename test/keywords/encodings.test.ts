import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { encodings, KeywordMatcher } from "../../src/index.js";

test("a secret comes first, and no form twice", () => {
  assert.deepEqual(encodings("abc"), ["abc"]);
  assert.deepEqual(encodings("a,b"), ["a,b", "a%2cb", "a%2Cb", "a\\,b"]);
  const forms = encodings('é "');
  assert.deepEqual([forms[0], new Set(forms).size], ['é "', forms.length]);
  for (const form of ['é \\"', '\\u00e9 \\"', "%C3%A9%20%22", "%C3%A9+%22"]) assert.ok(forms.includes(form), form);
  assert.deepEqual(encodings("secret"), ["secret", "c2VjcmV0"]);
  assert.deepEqual(encodings("hunter22"), ["hunter22", "aHVudGVyMj", "h1bnRlcjIy", "odW50ZXIyM"]);
  assert.deepEqual(encodings(""), []);
});

test("the forms are those that other languages write", () => {
  const forms = encodings("a/b&c! ~*😀");
  const written = {
    "Python's json.dumps": "a/b&c! ~*\\ud83d\\ude00",
    "Go's json.Marshal": "a/b\\u0026c! ~*😀",
    "PHP's json_encode": "a\\/b&c! ~*\\ud83d\\ude00",
    "Python's quote_plus": "a%2Fb%26c%21+~%2A%F0%9F%98%80",
    "PHP's rawurlencode": "a%2Fb%26c%21%20~%2A%F0%9F%98%80",
  };
  for (const [writer, form] of Object.entries(written)) assert.ok(forms.includes(form), writer);
});

test("a secret with many kinds of punctuation has the forms of well-known encoders", () => {
  const forms = encodings(`a/+=&<'" $!é😀`);
  const written = {
    "System.Text.Json": String.raw`a/\u002B=\u0026\u003C\u0027\u0022 $!\u00E9\uD83D\uDE00`,
    Gson: String.raw`a/+\u003d\u0026\u003c\u0027\" $!` + "é😀",
    "Python's quote": "a/%2B%3D%26%3C%27%22%20%24%21%C3%A9%F0%9F%98%80",
    "HttpUtility.UrlEncode": "a%2f%2b%3d%26%3c%27%22+%24!%c3%a9%f0%9f%98%80",
    "a password in Go's URL": "a%2F+=&%3C%27%22%20$%21%C3%A9%F0%9F%98%80",
    "Python's html.escape": "a/+=&amp;&lt;&#x27;&quot; $!é😀",
    "PHP's htmlentities": "a/+=&amp;&lt;&#039;&quot; $!&eacute;😀",
    "Go's templates": "a/&#43;=&amp;&lt;&#39;&#34; $!é😀",
    "WebUtility.HtmlEncode": "a/+=&amp;&lt;&#39;&quot; $!&#233;&#128512;",
    "set -x": `a/+=&<'\\''" $!é😀`,
    shlex: `a/+=&<'"'"'" $!é😀`,
    "printf %q": String.raw`a/+=\&\<\'\"\ \$\!` + "é😀",
    "printf %q in the C locale": String.raw`a/+=&<\'" $!\303\251\360\237\230\200`,
    "declare -p": `a/+=&<'\\" \\$!é😀`,
  };
  for (const [writer, form] of Object.entries(written)) assert.ok(forms.includes(form), writer);
});

test("a secret with few kinds of punctuation has every mixture", () => {
  const marks = [..."/+=@!$"];
  const forms = encodings(`a${marks.join("")}/`);
  for (let chosen = 0; chosen < 2 ** marks.length; chosen++) {
    const spelled = marks.map((mark, at) => (chosen & (1 << at) ? `%${mark.charCodeAt(0).toString(16)}` : mark));
    const form = `a${spelled.join("")}${spelled[0]}`;
    assert.ok(forms.includes(form), form);
  }
});

test("the number of forms is bounded, and lower for a long secret", () => {
  const everything = String.fromCodePoint(...Array(128).keys(), 0xe9, 0x732b, 0x1f600);
  assert.ok(encodings(everything).length <= 10 * 64 + 10);
  assert.ok(encodings(everything.repeat(20)).length < 200);
  assert.equal(encodings("ghp_a-b.c").filter((form) => form.startsWith("ghp")).length, 1);
});

test("each line of eight characters or more stands alone", () => {
  const forms = encodings("12345678\r\n1234567\n😀😀😀😀\rlast line\n");
  assert.ok(forms.includes("12345678") && forms.includes("last line"));
  for (const short of ["1234567", "😀😀😀😀", ""]) assert.ok(!forms.includes(short), short);
});

test("a secret is found however the platform encodes it, whatever its neighbours", () => {
  const text = (minLength: number) => fc.string({ unit: fc.constantFrom(..."aZ0 !'(*~+/?>%\"\\\n\0é😀"), minLength });
  const property = fc.property(text(0), text(7), text(0), (before, secret, after) => {
    const matcher = new KeywordMatcher(encodings(secret));
    const whole = before + secret + after;
    for (const form of [JSON.stringify(whole), encodeURIComponent(whole), String(new URLSearchParams({ whole }))])
      assert.ok(matcher.test(form), form);
    for (const alphabet of ["base64", "base64url"] as const) {
      const hidden = matcher.redact(Buffer.from(whole).toString(alphabet)).replace(/[^*]/g, "").length;
      // Each hidden character is six bits. Only those that are shared with a neighbour may show.
      assert.ok(6 * hidden >= 8 * Buffer.byteLength(secret) - 8, alphabet);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a bad secret is refused, and not quoted", () => {
  assert.throws(() => encodings(undefined), /TypeError: The secret must be a string, not undefined/);
  assert.throws(
    () => encodings("hunter2\ud800"),
    (error) => error instanceof RangeError && /lone surrogate/.test(error.message) && !/hunter/.test(error.message),
  );
});
