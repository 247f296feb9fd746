"""Counts the matches of YARA rules with the Python module of YARA or of YARA-X.

Usage: hex_yara.py yara-python|yara-x TASK, where TASK is one of:

    measure SOURCE FILE        times building, and searching the file in memory
    compile SOURCE COMPILED    saves the compiled rules
    scan COMPILED FILE         prints the count, for timing as a whole process
"""

import sys
from typing import Any


class Yara:
    def __init__(self) -> None:
        import yara

        self.module = yara

    def compile(self, source: str) -> Any:
        return self.module.compile(source=source)

    def save(self, rules: Any, path: str) -> None:
        rules.save(path)

    def load(self, path: str) -> Any:
        return self.module.load(path)

    def scanner(self, rules: Any) -> Any:
        return rules

    def count(self, scanner: Any, bytes_or_path: bytes | str) -> int:
        found = scanner.match(data=bytes_or_path) if isinstance(bytes_or_path, bytes) else scanner.match(bytes_or_path)
        return sum(len(string.instances) for rule in found for string in rule.strings)


class YaraX:
    def __init__(self) -> None:
        import yara_x

        self.module = yara_x

    def compile(self, source: str) -> Any:
        return self.module.compile(source)

    def save(self, rules: Any, path: str) -> None:
        with open(path, "wb") as file:
            rules.serialize_into(file)

    def load(self, path: str) -> Any:
        with open(path, "rb") as file:
            return self.module.Rules.deserialize_from(file)

    def scanner(self, rules: Any) -> Any:
        return self.module.Scanner(rules)

    def count(self, scanner: Any, bytes_or_path: bytes | str) -> int:
        found = scanner.scan(bytes_or_path) if isinstance(bytes_or_path, bytes) else scanner.scan_file(bytes_or_path)
        return sum(len(pattern.matches) for rule in found.matching_rules for pattern in rule.patterns)


def read(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def measure(peer: Yara | YaraX, source: str, haystack: bytes) -> None:
    # Imported here, so that a whole process that only scans does not pay for it.
    from timing import emit, time_once, time_search

    scanner, seconds = time_once(lambda: peer.scanner(peer.compile(source)))
    emit({"size": len(haystack), "buildSeconds": seconds})
    emit(time_search(lambda: peer.count(scanner, haystack)))


def main() -> None:
    module, task, rules_path, path = sys.argv[1:]
    peer = YaraX() if module == "yara-x" else Yara()
    if task == "measure":
        measure(peer, read(rules_path).decode(), read(path))
    elif task == "compile":
        peer.save(peer.compile(read(rules_path).decode()), path)
    else:
        print(peer.count(peer.scanner(peer.load(rules_path)), path))


if __name__ == "__main__":
    main()
