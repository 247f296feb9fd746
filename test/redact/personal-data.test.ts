import assert from "node:assert/strict";
import { test } from "node:test";
import { personalData, Redactor } from "../../src/redact/index.js";

/** What lies between « and » must be found, and nothing else. */
const CASES = {
  EMAIL: [
    "Write to «jo.lee+news@mail.corp.example».",
    "<«o'brien@corp.example»>, '«a@b.co»', mailto:«JO_LEE@CORP.EXAMPLE»?subject=x",
    "«josé.müller@bücher.example» «иван@пример.рф» «jo@example.xn--p1ai» «13800138000@163.com»",
    "请联系«jo@corp.example»获取",
    "GET /?user=«jo%40corp.example»&page=2",
    String.raw`{"to":"Hi\n«jo@corp.example»\t«jos\u00e9@corp.example»"} CORP\«ann@corp.example»`,
    "@jo, jo@localhost, logo@2x.png, react@18.2.0, user@1000.service, Foo@1b6d3586",
  ],
  CARD: [
    "«4111111111111111», «4222222222222», «5555555555554444», «2223003122003222», «6011111111111117».",
    "«378282246310005» «3782 822463 10005», «3056 930902 5904», «3530111333300000», «6205500000000000004»",
    "«4111-1111-1111-1111», «4111\xa01111\xa01111\xa01111», «4111.1111.1111.1111», «6205 5000 0000 0000 004»",
    "«4111 1111 1111 1111» 123, «4111 1111 1111 1111» 1226, order 4523 «4111 1111 1111 1111»",
    "«4111 1111 1111 1111» «5555 5555 5555 4444»",
    String.raw`card no. «501800000009», \"cardNumber\":\"«4111 11111111 1111»\", pan_«4111111111111111»`,
    "4111 1111 1111 1112, 0.4111111111111111, a4111111111111111f, 94111111111111111, 1700000000004, 0000000000000000",
  ],
  IBAN: [
    "«DE89370400440532013000», «GB82 WEST 1234 5698 7654 32», «NO93 8601 1117 947».",
    "«BE68 5390 0754 7034» BIC GKCCBEBB, «ES91 2100 0418 4502 0005 1332» 100 EUR",
    "IBAN:«FR14-2004-1010-0505-0001-3M02-606» «nl91abna0417164300»",
    "DE89370400440532013001, DE893704004405320130001, XX89370400440532013000",
  ],
  PHONE: [
    "«+14155550132», «+1 (415) 555-0132», «+44 (0)20 7946 0958», «+33 6 12 34 56 78», «(+49) 30 1234567».",
    "«415-555-0132», «415.555.0132», «415 555 0132», «(415)555-0132», «1-800-555-0132 ext. 12», («415/555-0132»)",
    "«020 7946 0958», «06.12.34.56.78», «(02) 9374 4000», «030/1234567», «011-44-20-7946-0958», «0044 20 7946 0958»",
    "«(11) 91234-5678», «8 (912) 345-67-89», «131 2345 6789», «612 34 56 78»",
    'Call me at «555-0132». {"homePhone":"«4155550132»"} Tel.: «71 33 52 22», 电话：«13800138000»',
    "«+1-555-0132», ?to=«%2B14155550132»&, «+44 20 7946 0958»Fax",
    "You can reach them at «20 7946 0958». <tel:«+44%2020-7946-0958»>",
    "«+14155550132» 2024-01-31, «415-555-0132» 12:30",
    "4155550132, 555-0132, hotel 1234567, call took 1234567 ns, +20.123456, +0100, 1 234 567 890, 1999-2004",
    "2024-01-31 12:30:05.123 4567, 06/03/2005 15:42, 01.02.24 10:15, +2024-01-31, ISBN 978-0-306-40615-7",
  ],
  IP: [
    "«192.0.2.1», «10.0.0.0»/8, http://«203.0.113.255»:8080/, «0.0.0.0», «255.255.255.255». «10.0.0.1»-«10.0.0.9»",
    "«192.0.2.1».54321 > «192.0.2.2.443»: \x1b[31m«192.0.2.3»\x1b[0m",
    "rhost=«192-0-2-1».dsl.example ip-«10-0-0-1» sshd, backup-01-02-24-10.log",
    "«2001:db8::1», [«::1»]:80, «fe80::1ff:fe23:4567:890a»%eth0, «::ffff:192.0.2.1», «2001:db8::»/32",
    "IPv6:«2001:0DB8:85A3:0000:0000:8A2E:0370:7334». «0:0:0:0:0:0:0:1»:2181",
    "256.1.1.1, 1.2.3, v1.2.3.4, 1.3.6.1.4.1.311, 6.1.7601.17514, Chrome/120.0.0.0",
    "12:30:05, 00:1a:2b:3c:4d:5e, 20:00:00:25:b5:00:00:0f, std::vector, Face::add, list[1::2], a :: b",
  ],
};

const redactor = new Redactor(personalData);

test("the labels, in order", () => {
  assert.deepEqual(
    personalData.map(({ label }) => label),
    Object.keys(CASES),
  );
});

for (const [label, cases] of Object.entries(CASES))
  test(label, () => {
    const mask = (finding) => (finding.label === label ? `«${finding.text}»` : `[${finding.label}: ${finding.text}]`);
    for (const marked of cases) {
      const text = marked.replace(/[«»]/g, "");
      assert.equal(redactor.redact(text, { mask }), marked);
      assert.equal(String(Buffer.from(redactor.redact(Buffer.from(text), { mask }))), marked);
    }
  });

test("a value is found after an escape", () => {
  const values = {
    EMAIL: ["jo@corp.example"],
    CARD: ["4111111111111111", "4111 1111 1111 1111", "3782 822463 10005"],
    IBAN: ["DE89370400440532013000", "GB82 WEST 1234 5698 7654 32"],
    PHONE: ["+14155550132", "(415) 555-0132", "415-555-0132", "020 7946 0958"],
    IP: ["10.1.2.3", "192.0.2.1", "2001:db8::1", "fe80::1"],
  };
  const mask = ({ label }) => label;
  for (const escape of ["%3D", "%3d", "%20", "%22", "%0A", "%253D", "\\n", "\\t", "\\x3d", "\\u003d"])
    for (const [label, texts] of Object.entries(values))
      for (const text of texts) {
        // An address may have escapes of its own, so it takes in what precedes it.
        const expected = label === "EMAIL" ? "EMAIL$" : `^x${escape.replace("\\", "\\\\")}${label}$`;
        assert.match(redactor.redact(`x${escape}${text}`, { mask }), new RegExp(expected), escape + text);
      }
  for (const cue of ["phone%3D", "phone%22%3A%22", "phone:\\n", "x\\ntel ", "x%3Dfax:"])
    assert.equal(redactor.redact(`${cue}4155550132`, { mask }), `${cue}PHONE`);
});

test("every regex runs in linear time", () => {
  for (const { matcher } of personalData) assert.deepEqual(matcher.info.backtracking, []);
});
