// Strings in the syntax of Go, Rust and Python rule files.

import assert from "node:assert/strict";
import { test } from "node:test";
import { RegexError, RegexMatcher } from "../../src/regex/index.js";

const { raw } = String;

for (const [pattern, input, expected] of [
  ["(?i)key", "KEY \u212aey", ["KEY", "\u212aey"]],
  ["a.b", "a\nb a\rb a😀b", ["a\rb", "a😀b"]],
  ["(?s)a.b", "a\nb", ["a\nb"]],
  ["(?s:.)a.", "\na\n \nab", ["\nab"]],
  ["(?m)^a$", "a\na\r\nb\ra\na", ["a", "a"]],
  ["a$", "a\n", []],
  [raw`(?m)\Aa|b\z|c\Z`, "a\nab\nc\nb", ["a", "b"]],
  ["(?x) a b + # comment\n [ ] \\# c", "abb #c", ["abb #c"]],
  ["(?x: a b ) c", "ab c abc", ["ab c"]],
  ["ab(?#comment)+", "abb", ["abb"]],
  ["(?U)a+b+?", "aabb", ["aabb"]],
  ["(?U)a+", "aa", ["a", "a"]],
  ["SG-(?i)[a-c]k", "SG-BK sg-bk SG-a\u212a", ["SG-BK", "SG-a\u212a"]],
  ["(a(?i)b|c)d", "aBd Cd CD ABd", ["aBd", "Cd"]],
  ["(?i)a(?-i:b)c", "AbC ABC", ["AbC"]],
  ["(?i)a(?-i)b", "Ab AB", ["Ab"]],
  ["x(?i:[^a]σ)", "xAσ xbΣ xbς", ["xbΣ", "xbς"]],
  [raw`x(?i:\p{Lu})`, "xé Xé", ["xé"]],
  [raw`(?i)\P{Lu}`, "aA1", ["1"]],
  ["[[:alpha:]_][[:digit:]]+", "é1 _23 a4", ["_23", "a4"]],
  ["[[:^alnum:][:upper:]]+", "a-Bé1", ["-Bé"]],
  ["[[:punct:]]+", "a!/:@[`{~0", ["!/:@[`{~"]],
  ["[^[:space:]]+", "a\vb", ["a", "b"]],
  [raw`\pL\p{Greek}\p{^Greek}\PN`, "aσbc", ["aσbc"]],
  [raw`(?x) \d{2, 3} | a{ 2 }`, "1234 aaa", ["123", "aa"]],
  [raw`\x41\x{1F600}\u{42}\u0043\ud83d\ude00\U0001F600\101\e\cJ`, "A😀BC😀😀A\x1b\n", ["A😀BC😀😀A\x1b\n"]],
  [raw`\Qa.b\E+\Q(`, "a.bb( axb(", ["a.bb("]],
  [raw`\-\'\ \<\_{x}]`, "-' <_{x}]", ["-' <_{x}]"]],
  [raw`[]a][\w-.][+--]`, "]-,", ["]-,"]],
  [raw`[[\]]+`, "[]", ["[]"]],
  ["a{,2}b", "aaab", ["aab"]],
  [raw`(?P<q>['"])a(?P=q)(?<r>b)\k<r>\1`, `'a'bb' 'a"bb'`, ["'a'bb'"]],
  [raw`\w+\d`, "éa٣a1", ["a1"]],
  [raw`\B`, "a😀a", []],
  ["", "a", ["", ""]],
])
  test(`${JSON.stringify(pattern)} is translated`, () =>
    assert.deepEqual(
      new RegexMatcher([pattern]).findAll(input).map(({ captures }) => captures[0]),
      expected,
    ));

for (const [pattern, column, reason] of [
  ["ab++", 3, /possessive quantifier \+\+/],
  ["a(?>b)", 2, /atomic group/],
  ["(a)(?(1)b)", 4, /conditional group/],
  ["(a(?1))", 3, /recursive group/],
  ["a(?R)", 2, /\(\?R\)/],
  ["(?|a)", 1, /branch reset/],
  ["(?u)a", 1, /flag \(\?u\)/],
  ["a(?-u:b)", 2, /flag \(\?u\)/],
  ["(?i-)a", 1, /one -/],
  [raw`(a)?\1`, 5, /may not have matched/],
  [raw`a\2`, 2, /no earlier group/],
  [raw`(a)(?i:\1)`, 8, /backreference that ignores case/],
  [raw`a\K`, 2, /unknown escape \\K/],
  [raw`a\N{DASH}`, 2, /named character/],
  [raw`a\p{Klingon}`, 2, /no Unicode class named Klingon/],
  [raw`\x{110000}`, 1, /above 10FFFF/],
  [raw`\b{start}a`, 3, /one-sided/],
  ["[a-z&&[^b]]", 5, /class operator &&/],
  [raw`[\w--a]`, 4, /class operator --/],
  ["[a[bc]]", 3, /class inside a class/],
  ["[[:alfa:]]", 2, /no POSIX class/],
  ["a[z-a]", 3, /bad range/],
  ["a{3,2}", 2, /out of order/],
  ["ab(cd", 3, /unclosed "\("/],
  ["ab)", 3, /unmatched "\)"/],
  ["*.txt", 1, /nothing to repeat/],
  ["a[bc", 4, /ends too early/],
  ["(?P<a>.)(?P<a>.)", 9, /same name/],
  ["(?P<1>.)", 1, /group's name/],
  ["a(?~b)", 2, /no known kind of group/],
  ["(".repeat(5000), 101, /nest more than 100 deep/],
  [new RegExp("(".repeat(101) + ")".repeat(101)), 101, /nest more than 100 deep/],
  ["a".repeat(100_000), 1, /too large/],
])
  test(`${String(pattern).slice(0, 20)} is refused, with its index and column`, () =>
    assert.throws(
      () => new RegexMatcher(["fine", pattern]),
      (error) => {
        assert.ok(error instanceof RegexError && error instanceof SyntaxError);
        assert.match(error.reason, reason);
        assert.equal(error.message, `patterns[1], column ${column}: ${error.reason}.`);
        assert.deepEqual([error.patternIndex, error.column], [1, column]);
        return true;
      },
    ));
