"""The module and the job on a cluster of two executors, compared with the command line."""

import argparse
import json
import os
import random
import shlex
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import job
import pytest
from hayrake_spark import Matcher
from pyspark import cloudpickle
from pyspark.sql import SparkSession
from pyspark.sql.functions import col

HERE = Path(__file__).resolve().parent
COMMAND = ["node", str(HERE.parents[2] / "dist/cli/main.js")]
PARTITIONS = 4
# A Connect server keeps the artifacts of each session apart, and classic PySpark does not.
ISOLATION = "spark.sql.artifact.isolation.enabled"
# test.sh packs a tarball and unpacks it, and the modules are imported from there.
PACKAGE = Path(job.__file__).resolve().parents[2]

# Spark sends the functions of a submitted script to its executors. Imported here, the job has to ask for that.
cloudpickle.register_pickle_by_value(job)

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


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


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
        # The same cluster serves Spark Connect.
        "spark.plugins": "org.apache.spark.sql.connect.SparkConnectPlugin",
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.connect.grpc.binding.port": free_port(),
        ISOLATION: True,
    }
    with SparkSession.builder.master("local-cluster[2,1,512]").config(map=settings).getOrCreate() as session:
        session.conf.set(ISOLATION, False)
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


def test_an_encoded_match_is_reported_as_its_keyword(spark, tmp_path):
    table = json.dumps([{"keyword": "top secret/1", "rank": 1}, {"keyword": "other secret", "rank": 2}])
    hayrake("compile", "--encoded", "-f", "-", "-o", tmp_path / "encoded.hayrake", stdin=table)
    matcher = Matcher(spark, tmp_path / "encoded.hayrake")
    row = spark.sql("select 'top%20secret%2F1 b3RoZXIgc2VjcmV0' as text")
    found = row.select(matcher.find("text")).first().matches
    assert {(match.patternIndex, match.pattern, match.data, match.text) for match in found} == {
        (0, "top secret/1", '{"rank":1}', "top%20secret%2F1"),
        (1, "other secret", '{"rank":2}', "b3RoZXIgc2VjcmV0"),
    }


GITLEAKS = """
[[rules]]
id = "demo-key"
regex = 'demo_key="([a-z0-9]{12})"'
entropy = 3
"""
NOTES = [
    '😀 Ann Lee Roy, sleet@corp.example, demo_key="q7w3e9r1t5y0"',
    'demo_key="aaaaaaaaaaaa"\n#123456 paid with 4111 1111 1111 1111 from 192.0.2.1',
    None,
]


def test_detectors_give_what_the_command_gives(spark, compiled, tmp_path):
    rules = [tmp_path / "orders.txt", tmp_path / "gitleaks.toml"]
    rules[0].write_text("^.\\d{6}\n")
    rules[1].write_text(GITLEAKS)
    flags = ["-f", compiled, "--detect=email,card", *(f"--regex-file={path}" for path in rules), "--labels"]
    flags += ["--jsonl", "--field", "text"]
    records = "".join(json.dumps({"text": note}) + "\n" for note in NOTES)
    redacted = [record["text"] for record in hayrake("redact", *flags, stdin=records)]
    found = hayrake("find", "--json", *flags, stdin=records)
    matcher = Matcher(spark, compiled, detect=["email", "card"], regex_file=rules, labels=True)
    for path in rules:
        path.unlink()

    notes = spark.createDataFrame([(note,) for note in NOTES], "text string").coalesce(1)
    rows = notes.select(matcher.redact("text"), matcher.find("text")).collect()
    assert [row.redacted for row in rows] == redacted
    assert redacted[0] == '😀 [names #1], [EMAIL], demo_key="[demo-key]"'
    assert redacted[1] == 'demo_key="aaaaaaaaaaaa"\n[orders] paid with [CARD] from 192.0.2.1'
    assert [(it.patternIndex, it.pattern, it.label, it.start, it.text) for row in rows for it in row.matches or []] == [
        (it["patternIndex"], it["pattern"], it["label"], it["column"] - 1, None) for it in found
    ]
    with pytest.raises(ValueError, match="in place of a mask"):
        matcher.redact("text", "#")


def test_detectors_need_no_compiled_file_and_show_secrets_when_asked(spark, tmp_path):
    (tmp_path / "gitleaks.toml").write_text(GITLEAKS)
    matcher = Matcher(spark, detect="ip", regex_file=tmp_path / "gitleaks.toml", show_secrets=True)
    notes = spark.createDataFrame([(" ".join(NOTES[:2]),)], "text string").coalesce(1)
    row = notes.select(matcher.find("text"), matcher.redact("text", "#")).first()
    assert [(it.pattern, it.text) for it in row.matches] == [("demo-key", "q7w3e9r1t5y0"), ("IP", "192.0.2.1")]
    assert row.redacted == " ".join(NOTES[:2]).replace("q7w3e9r1t5y0", "#").replace("192.0.2.1", "#")


def test_mistakes_in_detectors_are_refused_on_the_driver(spark, tmp_path):
    (tmp_path / "bad.txt").write_text("ok\na(\n")
    with pytest.raises(RuntimeError, match=r"bad\.txt:2"):
        Matcher(spark, regex_file=tmp_path / "bad.txt")
    with pytest.raises(RuntimeError, match="Names need a list"):
        Matcher(spark, detect="name")
    with pytest.raises(ValueError, match="nothing to look for"):
        Matcher(spark, labels=True)
    with pytest.raises(FileNotFoundError, match="with its dependencies"):
        Matcher(spark, detect="email", package=next(PACKAGE.parent.glob("*.tgz")))


def test_mistakes_are_refused_on_the_driver(spark, compiled, tmp_path):
    (tmp_path / "list.txt").write_text("Ann Lee\n")
    with pytest.raises(RuntimeError, match="hayrake compile"):
        Matcher(spark, tmp_path / "list.txt")
    with pytest.raises(FileNotFoundError, match="has no dist/index.js"):
        Matcher(spark, compiled, package=tmp_path)


def test_a_missing_node_is_named(spark, frame, compiled):
    with pytest.raises(Exception, match='"no-such-node" was not found'):
        collect(frame, Matcher(spark, compiled, node="no-such-node").find("text"))


def test_the_package_may_be_the_tarball(spark, compiled):
    [tarball] = PACKAGE.parent.glob("*.tgz")
    matcher = Matcher(spark, compiled, package=tarball)
    assert spark.sql("select 'Ann Lee' as text").select(matcher.redact("text")).first().redacted == "*******"


# Spark's own JSON reader would change each of these.
AWKWARD = '"big": 9007199254740993, "empty": {}, "mixed": 1, "exact": 1.10, "escaped": "\\u00e9"'
OTHER_TYPES = '"big": 0.5, "empty": {}, "mixed": "one"'


def node_archive(folder):
    """Stands for the archive from nodejs.org."""
    node = folder / "release/bin/node"
    node.parent.mkdir(parents=True)
    node.write_text('#!/bin/sh\nexec node "$@"\n')
    node.chmod(0o755)
    return shutil.make_archive(str(folder / "node"), "gztar", folder / "release")


def lines_in(folder, parts="part-*.json"):
    return [line.decode() for part in sorted(folder.glob(parts)) for line in part.read_bytes().splitlines()]


def test_the_job_redacts_files_through_py_files_and_keeps_the_rest_as_written(compiled, tmp_path):
    written = [f'{{{AWKWARD}, "text": "Ann Lee!" }}', f'{{{OTHER_TYPES},"text":1.50}}', "{}"]
    (tmp_path / "in.jsonl").write_text(RECORDS + "\n".join(written))
    # Away from the package, the job can only get the module from --py-files.
    script = shutil.copy(job.__file__, tmp_path)
    submit = ["spark-submit", "--master", "local[1]", "--conf", "spark.ui.enabled=false"]
    module = ["--py-files", PACKAGE / "integrations/spark/hayrake_spark.py"]
    flags = ["-f", compiled, "--column", "text", "--format", "json", "--mask", "#", "--node", "sent/bin/node"]
    command = [
        *submit,
        *module,
        "--archives",
        f"{node_archive(tmp_path)}#sent",
        script,
        "redact",
        *flags,
        "in.jsonl",
        "out",
    ]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    lines = lines_in(tmp_path / "out")
    assert list(map(json.loads, lines[:-3])) == redacted_by_command(compiled, "--mask", "#")
    assert lines[-3:] == [line.replace("Ann Lee", "#") for line in written]


def run_connected(spark, *arguments):
    """Runs a client of the cluster's Connect server. It needs its own process, as PySpark is in one mode at a time."""
    port = spark.sparkContext.getConf().get("spark.connect.grpc.binding.port")
    environment = {**os.environ, "SPARK_REMOTE": f"sc://127.0.0.1:{port}", "no_proxy": "127.0.0.1"}
    environment["PYTHONPATH"] = str(Path(job.__file__).parent)
    run = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    return run


def test_the_module_works_on_spark_connect_with_node_sent_as_an_artifact(spark, compiled, tmp_path):
    (tmp_path / "in.jsonl").write_text(RECORDS)
    run = run_connected(spark, HERE / "connect_client.py", compiled, node_archive(tmp_path), tmp_path / "in.jsonl")
    rows = json.loads(run.stdout)
    assert [{"id": row["id"], "text": row["matches"]} for row in rows] == found_by_command(compiled)
    assert [{"id": row["id"], "text": row["redacted"]} for row in rows] == redacted_by_command(compiled)


def test_the_job_works_on_spark_connect(spark, compiled, tmp_path):
    (tmp_path / "in.jsonl").write_text(f'{{{AWKWARD}, "text": "Ann Lee!"}}\n')
    flags = ["-f", compiled, "--column", "text", "--format", "json"]
    run = run_connected(spark, job.__file__, "redact", *flags, tmp_path / "in.jsonl", tmp_path / "out")
    assert lines_in(tmp_path / "out", "part-*.txt") == [f'{{{AWKWARD}, "text": "*******!"}}']
    assert "hold JSON Lines" in run.stderr


def test_the_job_takes_detectors(spark, tmp_path):
    (tmp_path / "in.txt").write_text("jo@corp.example at 192.0.2.1\n")
    flags = ["--detect", "email", "--detect", "ip", "--labels", "--format", "text"]
    run_connected(spark, job.__file__, "redact", *flags, tmp_path / "in.txt", tmp_path / "out")
    assert lines_in(tmp_path / "out", "part-*.txt") == ["[EMAIL] at [IP]"]


def test_the_job_adds_matches_to_json_and_keeps_the_columns_of_folders(spark, compiled, tmp_path):
    (tmp_path / "in/day=3").mkdir(parents=True)
    (tmp_path / "in/day=3/a.json").write_text(f'{{{AWKWARD},"text":"sleet"}}\n\n[{{}}]\n')
    matcher = Matcher(spark, compiled)
    flags = {"operation": "find", "input": str(tmp_path / "in"), "output": str(tmp_path / "out")}
    with pytest.raises(SystemExit, match=r'no column "txt".*big, empty'):
        job.edit_json_lines(spark, matcher, argparse.Namespace(column="txt", **flags))
    job.edit_json_lines(spark, matcher, argparse.Namespace(column="text", **flags))
    match = '{"patternIndex":7,"pattern":"sleet","start":0,"end":5,"text":"sleet","data":null}'
    assert lines_in(tmp_path / "out") == [
        f'{{{AWKWARD},"text":"sleet","day":3,"matches":[{match}]}}',
        '{"day":3,"matches":null}',
    ]


@pytest.mark.parametrize(
    ("line", "searched"),
    [
        (rb'{"a": {"text": 1}, "te\u0078t" : "\u0041nn \ud83d"}', "Ann \ufffd".encode()),
        (b'{"text":"\xff"}', b"\xff"),
        (rb'{"text":["\u00e9"]}', '["é"]'.encode()),
        (b'{"text":null}', None),
    ],
)
def test_a_record_is_cut_around_its_column(line, searched):
    [record] = job.cut_line(line, "{}", "text", False)
    assert (record.before + record.old + record.after, record.searched) == (line, searched)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b'{"text":', "not JSON"),
        (b"[1]", "not an object"),
        (b'{"text":1,"text":2}', "twice"),
        (b'{"Matches":1}', "lost"),
    ],
)
def test_a_record_that_cannot_be_kept_fails_the_job(line, cause):
    with pytest.raises(ValueError, match=cause):
        job.cut_line(line, "{}", "text", True)
