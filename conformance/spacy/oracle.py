"""Answers jobs with spaCy: one JSON job a line on standard input, one JSON answer a line on standard output."""

import json
import sys
import time
from typing import Any

from spacy.language import Language
from spacy.matcher import Matcher, PhraseMatcher
from spacy.tokens import Doc, Token
from spacy.util import get_lang_class

Record = dict[str, Any]
CUSTOM_FIELDS = ["kind", "rank", "odd", "senses"]


def make_pipeline(lang: str) -> Language:
    """A pipeline with the language's lexical attributes. Its own tokenizer may need packages, so it is left out."""
    config = {"nlp": {"tokenizer": {"@tokenizers": "spacy.Tokenizer.v1"}}}
    return get_lang_class(lang).from_config(config)


def make_doc(nlp: Language, tokens: list[Record]) -> Doc:
    def column(field: str) -> list[Any]:
        return [token.get(field, "") for token in tokens]

    doc = Doc(
        nlp.vocab,
        words=column("text"),
        spaces=column("spaceAfter"),
        lemmas=column("lemma"),
        pos=column("pos"),
        tags=column("tag"),
        morphs=column("morph"),
        sent_starts=column("isSentStart"),
        ents=[f"{t['entIob']}-{t['entType']}" if t.get("entType") else t.get("entIob", "O") for t in tokens],
    )
    for token, record in zip(doc, tokens, strict=True):
        token.dep_ = record.get("dep", "")
        token.ent_id_ = record.get("entId", "")
        token.ent_kb_id_ = record.get("entKbId", "")
        if "norm" in record:
            token.norm_ = record["norm"]
        for field in CUSTOM_FIELDS:
            if field in record:
                token._.set(field, record[field])
    return doc


def match(nlp: Language, doc: Doc, rules: list[Record]) -> Record:
    """The matches as (label, start, end), and how spaCy's tokenizer split each phrase."""
    matcher = Matcher(nlp.vocab, validate=False)
    phrase_matcher = PhraseMatcher(nlp.vocab)
    phrases = {}
    for rule in rules:
        if isinstance(rule["pattern"], str):
            phrase = nlp.make_doc(rule["pattern"])
            phrases[rule["pattern"]] = [token.text for token in phrase]
            phrase_matcher.add(rule["label"], [phrase])
        else:
            matcher.add(rule["label"], [rule["pattern"]], greedy=rule.get("greedy"))
    found: list[Any] = list(phrase_matcher(doc))
    if len(matcher) > 0:
        found += matcher(doc, allow_missing=True)
    return {"matches": [(nlp.vocab.strings[key], start, end) for key, start, end in found], "phrases": phrases}


def rule_entities(lang: str, doc: Doc, rules: list[Record]) -> Record:
    nlp = make_pipeline(lang)
    ruler: Any = nlp.add_pipe("entity_ruler")
    ruler.add_patterns(rules)
    doc = ruler(Doc(nlp.vocab).from_bytes(doc.to_bytes(exclude=["user_data"])))
    phrases = [rule["pattern"] for rule in rules if isinstance(rule["pattern"], str)]
    return {
        "matches": [(entity.label_, entity.start, entity.end) for entity in doc.ents],
        "phrases": {phrase: [token.text for token in nlp.make_doc(phrase)] for phrase in phrases},
    }


def main() -> None:
    for field in CUSTOM_FIELDS:
        Token.set_extension(field, default=None)
    pipelines: dict[str, Language] = {}
    for line in sys.stdin.buffer:
        started = time.process_time()
        job = json.loads(line)
        lang = job["lang"]
        if lang not in pipelines:
            pipelines[lang] = make_pipeline(lang)
        nlp = pipelines[lang]
        doc = make_doc(nlp, job["tokens"])
        answer = rule_entities(lang, doc, job["rules"]) if job.get("entities") else match(nlp, doc, job["rules"])
        answer["stopWords"] = sorted(nlp.Defaults.stop_words)
        if job.get("viaJson"):
            answer["doc"] = doc.to_json(underscore=CUSTOM_FIELDS)
        answer["seconds"] = time.process_time() - started
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
