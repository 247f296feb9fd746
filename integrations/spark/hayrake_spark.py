"""Finds or redacts keywords in a column of a Spark DataFrame.

The driver packs the library and a compiled matcher into one archive, which Spark unpacks on each executor.
There, each partition starts one Node process (worker.mjs) and passes its values through it.
"""

import json
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, cast

import pandas as pd
from pyspark import SparkFiles, cloudpickle
from pyspark.sql import Column, SparkSession
from pyspark.sql.functions import col, pandas_udf

__all__ = ["Matcher"]

_HERE = Path(__file__).resolve().parent
_COMPILED = "matcher.hayrake"
_MATCHES = "array<struct<patternIndex: int, pattern: string, start: int, end: int, text: string, data: string>>"
_REQUEST_BYTES = 1 << 20

# Spark does not check that its strings are UTF-8. So they travel as bytes, and this keeps the invalid ones.
_KEEP_INVALID = "surrogateescape"

# Executors then need no copy of this module.
cloudpickle.register_pickle_by_value(sys.modules[__name__])


class Matcher:
    """A file from `hayrake compile`, shipped to the executors of a session.

    `package` is the folder of a built hayrake on the driver, and `node` the command that runs Node on executors.
    """

    def __init__(
        self, spark: SparkSession, compiled: str | Path, *, package: str | Path | None = None, node: str = "node"
    ) -> None:
        # Executors fetch the archive when they need it, so it lies in a folder that lasts as long as the session.
        folder = Path(tempfile.mkdtemp(prefix="hayrake-", dir=SparkFiles.getRootDirectory()))
        archive = folder / f"{folder.name}-bundle.zip"
        _pack(archive, Path(package or _HERE.parent.parent), Path(compiled))
        spark.sparkContext.addArchive(str(archive))
        self._archive = archive.name
        self._node = node
        if shutil.which(node):
            # A file that cannot be loaded is then refused here, and not by every task.
            list(_answer(node, archive.name, ["find"], [[None]]))

    def find(self, column: Column | str) -> Column:
        """The matches in each value, with offsets such that `value[start:end] == text`. Null stays null."""
        return self._apply(column, ["find"], _MATCHES, lambda matches: matches).alias("matches")

    def redact(self, column: Column | str, mask: str | None = None) -> Column:
        """Each value with a `*` for each hidden character, or `mask` for each hidden stretch. Null stays null."""
        arguments = ["redact"] if mask is None else ["redact", mask]
        redacted = self._apply(column, arguments, "binary", lambda text: text.encode(errors=_KEEP_INVALID))
        return redacted.cast("string").alias("redacted")

    def _apply(self, column: Column | str, arguments: list[str], kind: str, convert: Callable[[Any], object]) -> Column:
        def partition(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
            for answers in _answer(self._node, self._archive, arguments, batches):
                yield pd.Series([None if answer is None else convert(answer) for answer in answers], dtype=object)

        # PySpark's own types leave out functions of iterators.
        function: Callable[[Column], Column] = cast(Any, pandas_udf)(partition, kind)
        values = col(column) if isinstance(column, str) else column
        return function(values.cast("string").cast("binary"))


def _pack(archive: Path, package: Path, compiled: Path) -> None:
    """The library imports no other package, so its own files are all that a worker needs."""
    if not (package / "dist" / "index.js").is_file():
        raise FileNotFoundError(f"{package} has no dist/index.js. Run `npm ci` there, or name a built hayrake package.")
    with zipfile.ZipFile(archive, "w", strict_timestamps=False) as bundle:
        bundle.write(compiled, _COMPILED)
        bundle.write(_HERE / "worker.mjs", "worker.mjs")
        for path in [package / "package.json", *(package / "dist").rglob("*.js")]:
            bundle.write(path, path.relative_to(package))


def _answer(
    node: str, archive: str, arguments: list[str], batches: Iterable[Iterable[bytes | None]]
) -> Iterator[list[Any]]:
    """Passes every batch through one process, and raises unless that answers each value."""
    if not shutil.which(node):
        raise FileNotFoundError(f'"{node}" was not found on this executor. Install Node 20 or later, or give its path.')
    folder = Path(SparkFiles.get(archive))
    command = [node, str(folder / "worker.mjs"), str(folder / _COMPILED), *arguments]
    # Errors go to a file, since a pipe that nobody reads would fill and block the process.
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors)
        try:
            for batch in batches:
                yield [answer for texts in _requests(batch) for answer in _exchange(process, texts)]
        except _WorkerEndedError:
            status = process.wait()
            errors.seek(0)
            reason = errors.read().decode(errors="replace").strip()
            raise RuntimeError(f"The hayrake worker ended with status {status}. {reason}".strip()) from None
        finally:
            process.kill()
            process.communicate()


def _requests(values: Iterable[bytes | None]) -> Iterator[list[str | None]]:
    """Spark bounds the rows of a batch, but Node bounds the length of a line."""
    texts: list[str | None] = []
    size = 0
    for value in values:
        texts.append(None if value is None else value.decode(errors=_KEEP_INVALID))
        size += len(value or b"")
        if size >= _REQUEST_BYTES:
            yield texts
            texts, size = [], 0
    if texts:
        yield texts


class _WorkerEndedError(Exception):
    pass


def _exchange(process: "subprocess.Popen[bytes]", texts: list[str | None]) -> list[Any]:
    """The worker reads a whole request before it writes, so the two sides never wait on each other."""
    assert process.stdin and process.stdout
    with suppress(BrokenPipeError):  # The reply is then missing too.
        process.stdin.write(json.dumps(texts).encode() + b"\n")
        process.stdin.flush()
    reply = process.stdout.readline()
    if not reply.endswith(b"\n"):
        raise _WorkerEndedError
    answers: list[Any] = json.loads(reply)
    return answers
