// Links the first use of each glossary term in a plain text, as Markdown.

import { KeywordMatcher } from "hayrake";

const glossary = {
  "/tide": ["tide", "tides"],
  "/spring-tide": ["spring tide", "spring tides"],
  "/mudflat": ["mudflat", "mudflats"],
};

const terms = Object.entries(glossary).flatMap(([url, forms]) => forms.map((pattern) => ({ pattern, data: url })));
const matcher = new KeywordMatcher(terms, { ignoreCase: true, wholeWords: true });

function link(text) {
  const linked = new Set();
  // The longest term wins, so "spring tides" is not also a "tides".
  return matcher.replace(text, ({ data: url, start, end }) => {
    const words = text.slice(start, end);
    if (linked.has(url)) return words;
    linked.add(url);
    return `[${words}](${url})`;
  });
}

console.log(link("Spring tides cover the mudflats. At low tide, the mudflat stretches past the tideline."));
