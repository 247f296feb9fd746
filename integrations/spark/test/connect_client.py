"""A user's program on Spark Connect: `connect_client.py COMPILED NODE_ARCHIVE RECORDS`. It prints its rows as JSON."""

import json
import sys

from hayrake_spark import Matcher
from pyspark.sql import SparkSession

compiled, node_archive, records = sys.argv[1:]
with SparkSession.builder.getOrCreate() as spark:
    spark.addArtifacts(f"{node_archive}#sent", archive=True)
    matcher = Matcher(spark, compiled, node="sent/bin/node")
    frame = spark.read.json(records, schema="id long, text string")
    rows = frame.select("id", matcher.find("text"), matcher.redact("text")).collect()
    print(json.dumps(sorted((row.asDict(recursive=True) for row in rows), key=lambda row: row["id"])))
