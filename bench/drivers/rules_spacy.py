"""Builds spaCy's Matcher and runs it over ready-made tokens. Usage: rules_spacy.py PATTERNS.jsonl TOKENS.json"""

import gc
import json
import resource
import statistics
import sys
import time

import spacy
from spacy.matcher import Matcher
from spacy.tokens import Doc

PATIENCE_SECONDS = 1.5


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
    started = time.perf_counter()
    matcher = Matcher(vocab, validate=False)
    matcher.add("MATCH", patterns)
    build = {"buildSeconds": time.perf_counter() - started, "memoryBytes": peak_bytes() - before, "size": len(doc)}
    print(json.dumps(build), flush=True)

    samples: list[float] = []
    while sum(samples) < PATIENCE_SECONDS:
        started = time.perf_counter()
        count = len(matcher(doc))
        samples.append(time.perf_counter() - started)
    timing = {"seconds": statistics.median(samples), "firstSeconds": samples[0], "runs": len(samples)}
    print(json.dumps({"count": count, **timing}))


if __name__ == "__main__":
    main()
