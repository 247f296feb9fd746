import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { encodings, KeywordMatcher } from "../../src/index.js";

test("a secret comes first, and no form twice", () => {
  assert.deepEqual(encodings("abc"), ["abc"]);
  assert.deepEqual(encodings('é "'), ['é "', 'é \\"', '\\u00e9 \\"', "%C3%A9%20%22", "%C3%A9+%22"]);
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
