"""Scores patterns against texts with RapidFuzz's token_sort_ratio. Usage: typo_recall_rapidfuzz.py TASK.json CUTOFF

A pattern of n words is compared with every n consecutive words of a text. Prints the best score of each variant for its
own pattern, and of each start in the prose for any pattern. Scores under CUTOFF count as 0.
"""

import json
import re
import sys
from collections import defaultdict

from rapidfuzz import fuzz, process

WORD = re.compile(r"\w+")


def words_of(text: str) -> list[str]:
    return WORD.findall(text.lower())


def runs_of(words: list[str], length: int) -> list[str]:
    """Sorting here and then taking `ratio` is token_sort_ratio, and far faster."""
    return [" ".join(sorted(words[at : at + length])) for at in range(len(words) - length + 1)]


def score_variant(variant: list[str], pattern: list[str]) -> float:
    """The whole variant is tried too, which prose does not allow, so this favours RapidFuzz."""
    runs = runs_of(variant, len(pattern)) + runs_of(variant, len(variant))
    return float(max(fuzz.ratio(" ".join(sorted(pattern)), run) for run in runs))


def score_prose(prose: list[str], patterns: list[list[str]], cutoff: float) -> list[float]:
    by_length: dict[int, list[str]] = defaultdict(list)
    for pattern in patterns:
        by_length[len(pattern)] += runs_of(pattern, len(pattern))
    best = [0.0] * len(prose)
    for length, group in by_length.items():
        runs = runs_of(prose, length)
        distinct = list(set(runs))
        scores: dict[str, float] = {}
        for at in range(0, len(distinct), 4096):
            block = distinct[at : at + 4096]
            table = process.cdist(block, group, scorer=fuzz.ratio, score_cutoff=cutoff)
            scores.update(zip(block, table.max(axis=1).tolist(), strict=True))
        for at, run in enumerate(runs):
            best[at] = max(best[at], scores[run])
    return best


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        task = json.load(file)
    patterns = [words_of(pattern) for pattern in task["patterns"]]
    variants = [score_variant(words_of(text), patterns[owner]) for text, owner in task["variants"]]
    prose = score_prose(words_of(task["prose"]), [pattern for pattern in patterns if pattern], float(sys.argv[2]))
    print(json.dumps({"variants": variants, "prose": prose}))


if __name__ == "__main__":
    main()
