"""Builds spaCy's Matcher and runs it over ready-made tokens. Usage: rules_spacy.py PATTERNS.jsonl TOKENS.json"""

import gc
import json
import resource
import sys

import spacy
from spacy.matcher import Matcher
from spacy.tokens import Doc
from timing import emit, time_once, time_search


def peak_bytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        patterns = [json.loads(line) for line in file]
    with open(sys.argv[2], encoding="utf-8") as file:
        tokens = json.load(file)
    vocab = spacy.blank("en").vocab
    words, lemmas, pos = ([token[field] for token in tokens] for field in ("text", "lemma", "pos"))
    doc = Doc(vocab, words=words, lemmas=lemmas, pos=pos)

    # The collector would otherwise walk the patterns again and again during the build.
    gc.freeze()
    before = peak_bytes()
    matcher = Matcher(vocab, validate=False)
    _, seconds = time_once(lambda: matcher.add("MATCH", patterns))
    emit({"buildSeconds": seconds, "memoryBytes": peak_bytes() - before, "size": len(doc)})
    emit(time_search(lambda: len(matcher(doc))))


if __name__ == "__main__":
    main()
