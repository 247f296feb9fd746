"""Finds or redacts text in a column of a data set. Run it with spark-submit, or for Spark Connect with python."""

import argparse
import json
import re
import sys
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, NoReturn

import pandas as pd
from hayrake_spark import Matcher
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as sql
from pyspark.sql.utils import is_remote

FORMATS = ["parquet", "orc", "json", "text"]
MATCHES_TAKEN = 'The input has a column "matches", which would be lost. Rename it.'


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("operation", choices=["find", "redact"], help='find adds the column "matches"')
    parser.add_argument("input", help="a file or folder that Spark can read")
    parser.add_argument("output", help="a folder that does not exist yet")
    parser.add_argument("-f", "--file", help="a matcher from `hayrake compile`")
    parser.add_argument("--detect", action="append", default=[], help="kinds of personal data, such as email,card")
    parser.add_argument("--regex-file", action="append", default=[], help="a list of regexes, or gitleaks' rules")
    parser.add_argument("--gitleaks-default", help="gitleaks' own rules, for a configuration that has useDefault")
    parser.add_argument("--multiline", action="store_true", help="let a regex match across lines")
    parser.add_argument("--labels", action="store_true", help="write [EMAIL] for a mask, or give each match a label")
    parser.add_argument("--show-secrets", action="store_true", help="keep the text of matches beside gitleaks' rules")
    parser.add_argument("--column", default="value", help='the column to work on (default: "value", as in text files)')
    parser.add_argument("--format", choices=FORMATS, default="parquet", help="of the input (default: parquet)")
    parser.add_argument("--output-format", choices=FORMATS, help="(default: that of the input)")
    parser.add_argument("--mask", help="what redact writes for each hidden stretch (default: a * a character)")
    parser.add_argument("--package", help="a built hayrake, as a folder or a .tgz (default: the one that is in use)")
    parser.add_argument("--node", default="node", help="the command that runs Node on the executors")
    arguments = parser.parse_args()
    if not (arguments.file or arguments.detect or arguments.regex_file):
        parser.error("There is nothing to look for. Pass -f, --detect or --regex-file.")
    if arguments.labels and arguments.mask is not None:
        parser.error("--labels writes a label in place of the mask. Drop it or --mask.")
    arguments.output_format = arguments.output_format or arguments.format
    if arguments.operation == "find" and arguments.output_format == "text":
        parser.error("Text files cannot hold matches. Pass --output-format json or parquet.")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    with SparkSession.builder.appName("hayrake").getOrCreate() as spark:
        names = ["detect", "regex_file", "gitleaks_default", "multiline", "labels", "show_secrets", "package", "node"]
        matcher = Matcher(spark, arguments.file, **{name: getattr(arguments, name) for name in names})
        if arguments.format == arguments.output_format == "json":
            edit_json_lines(spark, matcher, arguments)
        else:
            edit_columns(spark, matcher, arguments)


def edit_columns(spark: SparkSession, matcher: Matcher, arguments: argparse.Namespace) -> None:
    # By default Spark copies a malformed record to a column of its own, where nothing would redact it.
    rows = spark.read.load(arguments.input, format=arguments.format, mode="FAILFAST")
    if arguments.column not in rows.columns:
        refuse_column(arguments.column, rows.columns)
    values = column_of(rows, arguments.column)
    if arguments.operation == "redact":
        rows = rows.withColumn(arguments.column, matcher.redact(values, arguments.mask))
    elif "matches" in map(str.lower, rows.columns):
        raise SystemExit(MATCHES_TAKEN)
    else:
        rows = rows.withColumn("matches", matcher.find(values))
    rows.write.save(arguments.output, format=arguments.output_format, ignoreNullFields=False)


def column_of(rows: DataFrame, name: str) -> Column:
    return rows["`" + name.replace("`", "``") + "`"]


def refuse_column(column: str, columns: Iterable[str]) -> NoReturn:
    raise SystemExit(f'There is no column "{column}". Give --column one of: {", ".join(columns)}')


# Spark's JSON reader gives each column one type, which rounds large integers, drops empty objects and retypes mixed
# values. So from JSON to JSON, each record is kept as text, and only the value that the job writes is replaced.


class Record(NamedTuple):
    """A JSON object, cut around the value that the job writes. Its text is `before + old + after`."""

    before: bytes
    old: bytes
    after: bytes
    # The text to search, or None if the column is null or absent.
    searched: bytes | None
    has_column: bool


class Member(NamedTuple):
    """A member of an object, or an element of an array, which has no name."""

    name: str | None
    value: Any
    start: int
    end: int


RECORD_SCHEMA = "before binary, old binary, after binary, searched binary, has_column boolean"
KEEP_INVALID = "surrogateescape"
PUNCTUATION = re.compile(r"[\s,:]*")
# Halves of characters, which an escape can write and UTF-8 cannot. The range left out stands for invalid bytes.
LONE_SURROGATE = re.compile(r"[\ud800-\udc7f\udd00-\udfff]")


def edit_json_lines(spark: SparkSession, matcher: Matcher, arguments: argparse.Namespace) -> None:
    column, is_find = arguments.column, arguments.operation == "find"

    def cut_batches(batches: Iterable[pd.DataFrame]) -> Iterator[pd.DataFrame]:
        for batch in batches:
            lines = zip(batch["line"], batch["partition"], strict=True)
            records = [record for line, partition in lines for record in cut_line(line, partition, column, is_find)]
            yield pd.DataFrame(records, columns=Record._fields)

    files = spark.read.text(arguments.input)
    # A folder such as day=3 gives a column, which the output must keep.
    folder_columns = [column_of(files, name) for name in files.columns[1:]]
    partition = sql.to_json(sql.struct(*folder_columns)) if folder_columns else sql.lit("{}")
    lines = files.select(files[0].cast("binary").alias("line"), partition.alias("partition"))
    records = lines.mapInPandas(cut_batches, RECORD_SCHEMA)
    if records.where("has_column").isEmpty():
        firsts = [json.loads((row.before + row.old + row.after).decode(errors="replace")) for row in records.head(100)]
        refuse_column(column, {name: None for first in firsts for name in first if not (is_find and name == "matches")})

    if is_find:
        new = sql.to_json(matcher.find("searched"), {"ignoreNullFields": "false"}).cast("binary")
    else:
        redacted = matcher.redact("searched", arguments.mask)
        in_array = sql.to_json(sql.array(redacted))
        as_json = in_array.substr(sql.lit(2), sql.length(in_array) - 2).cast("binary")
        new = sql.when(redacted.cast("binary") != records.searched, as_json)
    records.select(sql.concat("before", sql.coalesce(new, "old"), "after").cast("string")).write.text(arguments.output)
    name_parts_as_json(spark, arguments.output)


def cut_line(line: bytes, partition: str, column: str, is_find: bool) -> list[Record]:
    """Like Spark, this passes over a blank line and takes an array for several records."""
    text = line.decode(errors=KEEP_INVALID).strip()
    if not text:
        return []
    try:
        parsed = json.loads(text)
    except json.JSONDecodeError as error:
        raise ValueError(f"A line is not JSON: {error.msg} at column {error.colno}. Write one record a line.") from None
    objects = [text[member.start : member.end] for member in members_of(text)] if isinstance(parsed, list) else [text]
    if not all(record.startswith("{") for record in objects):
        raise ValueError("A line holds JSON that is not an object. Write one record a line.")
    return [cut_record(with_partition(record, partition), column, is_find) for record in objects]


def with_partition(record: str, partition: str) -> str:
    for member in members_of(partition):
        if member.name not in json.loads(record):
            record = f"{opened(record, str(member.name))}{partition[member.start : member.end]}}}"
    return record


def cut_record(record: str, column: str, is_find: bool) -> Record:
    members = list(members_of(record))
    wanted = [member for member in members if member.name == column]
    if len(wanted) > 1:
        raise ValueError(f'A record has the column "{column}" twice, and only one would be searched. Remove one.')
    if is_find and any(str(member.name).lower() == "matches" for member in members):
        raise ValueError(MATCHES_TAKEN)

    start, end = (wanted[0].start, wanted[0].end) if wanted else (0, 0)
    parts = (opened(record, "matches"), "null", "}") if is_find else (record[:start], record[start:end], record[end:])
    before, old, after = (part.encode(errors=KEEP_INVALID) for part in parts)
    return Record(before, old, after, text_of(wanted[0].value, record[start:end]) if wanted else None, bool(wanted))


def text_of(value: object, written: str) -> bytes | None:
    """A value that is not a string is searched as JSON: a number as it was written, and other text with no escapes."""
    if value is None:
        return None
    if isinstance(value, dict | list):
        written = json.dumps(value, ensure_ascii=False)
    return LONE_SURROGATE.sub("\ufffd", value if isinstance(value, str) else written).encode(errors=KEEP_INVALID)


def opened(record: str, name: str) -> str:
    """An object without its closing brace, and with the name of one more member."""
    return f"{record[:-1]}{',' if record[1:-1].strip() else ''}{json.dumps(name)}:"


def members_of(text: str) -> Iterator[Member]:
    """`text` is a valid object or array, with no space around it."""
    decoder = json.JSONDecoder()

    def skip(at: int) -> int:
        punctuation = PUNCTUATION.match(text, at)
        return punctuation.end() if punctuation else at

    at = skip(1)
    while at < len(text) - 1:
        name, at = decoder.raw_decode(text, at) if text[0] == "{" else (None, at)
        value, end = decoder.raw_decode(text, skip(at))
        yield Member(name, value, skip(at), end)
        at = skip(end)


def name_parts_as_json(spark: SparkSession, folder: str) -> None:
    """The text writer names its files .txt. Only Hadoop's API, which PySpark does not wrap, reaches every store."""
    if is_remote():
        print(f"The files in {folder} hold JSON Lines, but Spark Connect has to name them .txt.", file=sys.stderr)
        return
    context: Any = spark.sparkContext
    path_of = context._jvm.org.apache.hadoop.fs.Path
    store = path_of(folder).getFileSystem(context._jsc.hadoopConfiguration())
    for status in store.listStatus(path_of(folder)):
        old = status.getPath()
        if ".txt" in old.getName():
            store.rename(old, path_of(old.getParent(), old.getName().replace(".txt", ".json")))


if __name__ == "__main__":
    main()
