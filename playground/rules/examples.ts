// What the rules panel opens on. In each list one rule just misses, to give "Why no match?" something to say.

export const TEXT = `Last spring Northwind acquired a small bakery for 4 million euros. A week later Contoso bought the mill.

The bakery was founded by Maria Jensen in 1987. She will stay on as head baker, and plans to open three new shops.`;

export const QUERIES = `# LABEL = query. […] is one token, and name:[…] captures.
DEAL = buyer:[pos="PROPN"]+ [lemma="acquire|buy"] []{0,2} target:[pos="NOUN"]
MONEY = [pos="NUM"]+ [lemma="euro|dollar"]
FOUNDER = "founded" "by" who:[pos="PROPN"]+
PLAN = [lemma="plan"] "to" [pos="VERB"]
OPENING = [lemma="open"] [pos="NUM"] [pos="NOUN"]`;

export const SPACY = `[
  { "label": "COMPANY", "pattern": "Northwind" },
  { "label": "PERSON", "pattern": [{ "POS": "PROPN", "OP": "{2,}" }] },
  { "label": "YEAR", "pattern": [{ "LOWER": "in" }, { "SHAPE": "dddd" }] },
  {
    "label": "MONEY",
    "pattern": [{ "LIKE_NUM": true, "OP": "+" }, { "LEMMA": "euro" }]
  },
  { "label": "RIVAL", "pattern": [{ "LOWER": "Contoso" }] }
]`;
