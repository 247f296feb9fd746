"""The module and the job on a cluster of two executors, compared with the command line."""

import json
import random
import shlex
import shutil
import subprocess
from pathlib import Path

import job
import pytest
from hayrake_spark import Matcher
from pyspark.sql import SparkSession
from pyspark.sql.functions import col

HERE = Path(__file__).resolve().parent
COMMAND = ["node", str(HERE.parents[2] / "dist/cli/main.js")]
PARTITIONS = 4

KEYWORDS = ["Ann Lee", "Lee Roy", "straße", "İzmir", "東京", "🦉 owl", "two\nlines"]
WORDS = [*KEYWORDS, "ANN LEE ROY", "STRASSE", "sleet", "😀", "é", '"', "\\", "\n", "\r\n", "\0", "\u2028", "\x85"]


def draw_texts() -> list[str | None]:
    draw = random.Random(1)
    texts = [" ".join(draw.choices(WORDS, k=draw.randrange(12))) for _ in range(2000)]
    # The long one overfills a pipe in both directions.
    return [None, "", "\ufeffAnn Lee", "Ann Lee 😀 " * 20_000 + "x" * (2 << 20), *texts, None]


TEXTS = draw_texts()
RECORDS = "".join(json.dumps({"id": index, "text": text}) + "\n" for index, text in enumerate(TEXTS))


def hayrake(*arguments, stdin):
    output = subprocess.run([*COMMAND, *map(str, arguments)], input=stdin.encode(), stdout=subprocess.PIPE, check=True)
    return [json.loads(line) for line in output.stdout.splitlines()]


def redacted_by_command(compiled, *flags):
    return hayrake("redact", "-f", compiled, "--jsonl", "--field", "text", *flags, stdin=RECORDS)


def found_by_command(compiled):
    rows = [{"id": index, "text": None if text is None else []} for index, text in enumerate(TEXTS)]
    for match in hayrake("find", "-f", compiled, "--json", "--jsonl", "--field", "text", stdin=RECORDS):
        start = match["column"] - 1
        rows[match["line"] - 1]["text"].append(
            {
                **{name: match[name] for name in ["patternIndex", "pattern", "text"]},
                "start": start,
                "end": start + len(match["text"]),
                "data": json.dumps(match["data"], separators=(",", ":")) if "data" in match else None,
            }
        )
    return rows


def collect(frame, column):
    return [row.asDict(recursive=True) for row in frame.withColumn("text", column).collect()]


@pytest.fixture(scope="module")
def spark():
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": False,
        "spark.ui.showConsoleProgress": False,
        "spark.executor.memory": "512m",
        "spark.scheduler.minRegisteredResourcesRatio": 1,
        "spark.scheduler.maxRegisteredResourcesWaitingTime": "300s",
        "spark.task.maxFailures": 2,
        "spark.sql.execution.arrow.maxRecordsPerBatch": 100,
    }
    with SparkSession.builder.master("local-cluster[2,1,512]").config(map=settings).getOrCreate() as session:
        yield session


@pytest.fixture(scope="module")
def frame(spark):
    return spark.createDataFrame(spark.sparkContext.parallelize(enumerate(TEXTS), PARTITIONS), "id long, text string")


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    path = tmp_path_factory.mktemp("list") / "names #1.hayrake"
    table = json.dumps([{"keyword": keyword, "rank": index} for index, keyword in enumerate(KEYWORDS)])
    hayrake("compile", "--full-case", "-w", "-f", "-", "-e", "sleet", "-o", path, stdin=table)
    return path


@pytest.fixture
def watched(spark, compiled, tmp_path):
    """A matcher whose workers run under watch.mjs. Its file is removed, so executors can only use the shipped copy."""
    node = tmp_path / "node"
    command = ["env", f"WATCH={tmp_path}", "node", "--import", (HERE / "watch.mjs").as_uri()]
    node.write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')
    node.chmod(0o755)
    copy = Path(shutil.copy(compiled, tmp_path))
    matcher = Matcher(spark, copy, node=str(node))
    copy.unlink()
    (tmp_path / "starts").unlink()
    return matcher


def starts(folder):
    return (folder / "starts").read_text().splitlines()


def test_find_equals_the_command_with_one_process_a_partition(frame, compiled, watched, tmp_path):
    rows = collect(frame, watched.find("text"))
    assert rows == found_by_command(compiled)
    assert len(starts(tmp_path)) == PARTITIONS
    assert len(set(starts(tmp_path))) == 2
    matches = [(TEXTS[row["id"]], match) for row in rows for match in row["text"] or []]
    assert {match["pattern"] for _, match in matches} == {*KEYWORDS, "sleet"}
    assert all(text[match["start"] : match["end"]] == match["text"] for text, match in matches)


@pytest.mark.parametrize("mask", [None, "", "--[é\n]"])
def test_redact_equals_the_command(frame, compiled, watched, mask):
    flags = [] if mask is None else [f"--mask={mask}"]
    assert collect(frame, watched.redact(col("text"), mask)) == redacted_by_command(compiled, *flags)


def test_no_row_is_lost_when_a_worker_is_killed_midway(frame, compiled, watched, tmp_path):
    (tmp_path / "kill-once").touch()
    assert collect(frame, watched.redact("text")) == redacted_by_command(compiled)
    assert (tmp_path / "killed").exists()
    assert len(starts(tmp_path)) == PARTITIONS + 1


def test_a_worker_that_always_dies_fails_the_job(frame, watched, tmp_path):
    (tmp_path / "kill-always").touch()
    with pytest.raises(Exception, match="The hayrake worker ended with status -9"):
        collect(frame, watched.find("text"))


def test_invalid_bytes_are_kept_and_numbers_are_text(spark, watched):
    row = spark.sql("select cast(X'FF20416E6E204C6565C3' as string) as text, 12 as number")
    redacted = row.select(watched.redact("text").cast("binary"), watched.redact("number"))
    assert tuple(redacted.first()) == (b"\xff *******\xc3", "12")


def test_mistakes_are_refused_on_the_driver(spark, compiled, tmp_path):
    (tmp_path / "list.txt").write_text("Ann Lee\n")
    with pytest.raises(RuntimeError, match="hayrake compile"):
        Matcher(spark, tmp_path / "list.txt")
    with pytest.raises(FileNotFoundError, match="has no dist/index.js"):
        Matcher(spark, compiled, package=tmp_path)


def test_a_missing_node_is_named(spark, frame, compiled):
    with pytest.raises(Exception, match='"no-such-node" was not found'):
        collect(frame, Matcher(spark, compiled, node="no-such-node").find("text"))


def submit(*arguments):
    command = ["spark-submit", "--master", "local[1]", "--conf", "spark.ui.enabled=false", job.__file__]
    return subprocess.run([*command, *map(str, arguments)], capture_output=True, text=True, check=False)


def test_the_job_redacts_files(compiled, tmp_path):
    (tmp_path / "in.jsonl").write_text(RECORDS)
    flags = ["-f", compiled, "--column", "text", "--format", "json", "--mask", "#"]
    run = submit("redact", *flags, tmp_path / "in.jsonl", tmp_path / "out")
    assert run.returncode == 0, run.stdout + run.stderr
    lines = [line for part in sorted(tmp_path.glob("out/part-*")) for line in part.read_bytes().splitlines()]
    assert list(map(json.loads, lines)) == redacted_by_command(compiled, "--mask", "#")
