"""Finds or redacts keywords in one column of a data set. Run it with spark-submit."""

import argparse

from hayrake_spark import Matcher
from pyspark.sql import SparkSession

FORMATS = ["parquet", "orc", "json", "text"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("operation", choices=["find", "redact"], help='find adds the column "matches"')
    parser.add_argument("input", help="a file or folder that Spark can read")
    parser.add_argument("output", help="a folder that does not exist yet")
    parser.add_argument("-f", "--file", required=True, help="a matcher from `hayrake compile`")
    parser.add_argument("--column", default="value", help='the column to work on (default: "value", as in text files)')
    parser.add_argument("--format", choices=FORMATS, default="parquet", help="of the input (default: parquet)")
    parser.add_argument("--output-format", choices=FORMATS, help="(default: that of the input)")
    parser.add_argument("--mask", help="what redact writes for each hidden stretch (default: a * a character)")
    parser.add_argument("--package", help="the folder of a built hayrake (default: the one that holds this file)")
    parser.add_argument("--node", default="node", help="the command that runs Node on the executors")
    arguments = parser.parse_args()
    arguments.output_format = arguments.output_format or arguments.format
    if arguments.operation == "find" and arguments.output_format == "text":
        parser.error("Text files cannot hold matches. Pass --output-format json or parquet.")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    with SparkSession.builder.appName("hayrake").getOrCreate() as spark:
        matcher = Matcher(spark, arguments.file, package=arguments.package, node=arguments.node)
        # By default Spark copies a malformed record to a column of its own, where nothing would redact it.
        rows = spark.read.load(arguments.input, format=arguments.format, mode="FAILFAST")
        if arguments.column not in rows.columns:
            raise SystemExit(
                f'There is no column "{arguments.column}". Give --column one of: {", ".join(rows.columns)}'
            )
        values = rows["`" + arguments.column.replace("`", "``") + "`"]
        if arguments.operation == "redact":
            rows = rows.withColumn(arguments.column, matcher.redact(values, arguments.mask))
        elif "matches" in map(str.lower, rows.columns):
            raise SystemExit('The input has a column "matches", which would be lost. Rename it.')
        else:
            rows = rows.withColumn("matches", matcher.find(values))
        rows.write.save(arguments.output, format=arguments.output_format, ignoreNullFields=False)


if __name__ == "__main__":
    main()
