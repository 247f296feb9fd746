"""Splits texts with spaCy's tokenizer for the language in the first argument.

Reads a JSON list of texts, and writes for each the list of its tokens as [text, norm, whether a space follows].
With --special-cases, it writes the words that the tokenizer has special cases for instead.
"""

import json
import sys
from typing import Any

import spacy


def main() -> None:
    tokenizer: Any = spacy.blank(sys.argv[1]).tokenizer
    if "--special-cases" in sys.argv:
        print(json.dumps(list(tokenizer.rules)))
        return
    texts = json.load(sys.stdin.buffer)
    print(json.dumps([[(t.text, t.norm_, t.whitespace_ != "") for t in tokenizer(text)] for text in texts]))


if __name__ == "__main__":
    main()
