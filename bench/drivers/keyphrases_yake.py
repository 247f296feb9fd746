"""Reads a JSON list of texts, and prints YAKE's phrases for each, best first. The argument is the most words in one."""

import json
import sys

import yake

extractor = yake.KeywordExtractor(lan="en", n=int(sys.argv[1]), top=20)
texts = json.load(sys.stdin)
json.dump([[phrase for phrase, _ in extractor.extract_keywords(text)] for text in texts], sys.stdout)
