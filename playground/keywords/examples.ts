// What the keywords panel opens on, and a large made-up log for seeing it at scale.

export const SMALL = {
  list: `Acme Corp => [client]
Project Firefly => [project]
Zoë Müller => [buyer]
Ann => [agent]
Hauptstraße 12 => [address]
Київ => [city]
sk-live-4f9a27c1 => [key]`,
  text: `From: zoe muller, ACME CORP
Subject: Project   Firefly, annual planning

Ann will meet Zoë Müller at HAUPTSTRASSE 12 on Friday, and then fly on to КИЇВ.
Please keep Acme Corp out of the slides, and say nothing of project
ﬁreﬂy to the team in Ann Arbor.

The staging key is sk-live-4f9a27c1.`,
};

const KEYWORD_COUNT = 100_000;
const TEXT_LENGTH = 10_000_000;
/** One request in this many goes to a listed host. */
const LISTED_ONE_IN = 6;

/** A proxy log, and a block list of host names. */
export function largeExample(): { list: string; text: string } {
  const hosts = Array.from({ length: KEYWORD_COUNT }, (_, index) => hostName(index));
  const lines: string[] = [];
  for (let index = 0, length = 0; length < TEXT_LENGTH; index++) {
    const chance = scramble(index);
    const host = index % LISTED_ONE_IN === 1 ? hosts[chance % KEYWORD_COUNT] : hostName(KEYWORD_COUNT + index);
    const line = `10.0.${chance & 0xff}.${chance >>> 24} GET https://${host}/items/${chance % 9973} 200`;
    lines.push(line);
    length += line.length + 1;
  }
  return { list: hosts.join("\n"), text: lines.join("\n") };
}

function hostName(index: number): string {
  return `${scramble(index).toString(36).padStart(7, "0")}.${["example", "test", "invalid"][index % 3]}`;
}

/** A different, random-looking number for each index. */
function scramble(index: number): number {
  const spread = Math.imul(index + 1, 0x9e3779b1);
  return Math.imul(spread ^ (spread >>> 15), 0x85ebca6b) >>> 0;
}
