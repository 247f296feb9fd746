"""Finds or redacts keywords, regexes, personal data and secrets in a column of a Spark DataFrame.

The driver packs the library and the matcher into one archive, which Spark unpacks on each executor.
There, each partition starts one Node process (worker.mjs) and passes its values through it.
"""

import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, cast
from urllib.parse import urlparse
from urllib.request import url2pathname
from uuid import uuid4

import pandas as pd
from pyspark import cloudpickle
from pyspark.sql import Column, SparkSession
from pyspark.sql.functions import col, pandas_udf
from pyspark.sql.utils import is_remote

__all__ = ["Matcher"]

_HERE = Path(__file__).resolve().parent
_COMPILED = "matcher.hayrake"
_DETECTORS = "matcher.detectors"
_PREPARE = "dist/cli/spark/prepare.js"
_WORKER_IN_PACKAGE = "integrations/spark/worker.mjs"
_MATCH_FIELDS = "patternIndex: int, pattern: string, start: int, end: int, text: string, data: string"
_REQUEST_BYTES = 1 << 20

# Spark does not check that its strings are UTF-8. So they travel as bytes, and this keeps the invalid ones.
_KEEP_INVALID = "surrogateescape"

# Executors then need no copy of this module.
cloudpickle.register_pickle_by_value(sys.modules[__name__])


class Matcher:
    """What to look for, shipped to the executors of a classic or a Spark Connect session.

    `compiled` is a file from `hayrake compile`. The arguments from `detect` to `show_secrets` mean what the command's
    flags of those names do, and all of them combine.

    `package` is a built hayrake on this machine, as a folder or as its npm tarball. By default it is the one that
    this module came from. `node` is the command that runs Node on the executors.
    """

    def __init__(
        self,
        spark: SparkSession,
        compiled: str | Path | None = None,
        *,
        detect: str | Iterable[str] = (),
        regex_file: str | Path | Iterable[str | Path] = (),
        gitleaks_default: str | Path | None = None,
        multiline: bool = False,
        labels: bool = False,
        show_secrets: bool = False,
        package: str | Path | None = None,
        node: str = "node",
    ) -> None:
        flags = [
            *_flags("--detect", detect),
            *_flags("--regex-file", regex_file),
            *_flags("--gitleaks-default", gitleaks_default),
        ]
        if compiled is None and not flags:
            raise ValueError("There is nothing to look for. Give a compiled matcher, `detect` or `regex_file`.")
        switches = {"--multiline": multiline, "--labels": labels, "--show-secrets": show_secrets}
        flags += [flag for flag, is_set in switches.items() if is_set]
        self._node = node
        self._labels = labels
        with tempfile.TemporaryDirectory(prefix="hayrake-") as scratch:
            bundle = Path(scratch, f"hayrake-{uuid4().hex}")
            package = Path(package) if package else _find_package(spark)
            _gather(bundle, package)
            if compiled is not None and not flags:
                shutil.copyfile(compiled, bundle / _COMPILED)
            else:
                _prepare(bundle, package, node, [*_flags("--file", compiled), *flags])
            if program := shutil.which(node):
                # A file that cannot be loaded is then refused here, and not by every task.
                list(_answer(program, bundle, ["find"], [[None]]))
            self._archive = _ship(spark, bundle)

    def find(self, column: Column | str) -> Column:
        """The matches in each value, with offsets such that `value[start:end] == text`. Null stays null."""
        kind = f"array<struct<{_MATCH_FIELDS}{', label: string' if self._labels else ''}>>"
        return self._apply(column, ["find"], kind, lambda matches: matches).alias("matches")

    def redact(self, column: Column | str, mask: str | None = None) -> Column:
        """Each value with a `*` for each hidden character, or a mask or label for each stretch. Null stays null."""
        if self._labels and mask is not None:
            raise ValueError("A matcher with labels writes them in place of a mask. Drop `labels` or `mask`.")
        arguments = ["redact"] if mask is None else ["redact", mask]
        redacted = self._apply(column, arguments, "binary", lambda text: text.encode(errors=_KEEP_INVALID))
        return redacted.cast("string").alias("redacted")

    def _apply(self, column: Column | str, arguments: list[str], kind: str, convert: Callable[[Any], object]) -> Column:
        def partition(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
            program, bundle = _locate(self._node, self._archive)
            for answers in _answer(program, bundle, arguments, batches):
                yield pd.Series([None if answer is None else convert(answer) for answer in answers], dtype=object)

        # PySpark's own types leave out functions of iterators.
        function: Callable[[Column], Column] = cast(Any, pandas_udf)(partition, kind)
        values = col(column) if isinstance(column, str) else column
        return function(values.cast("string").cast("binary"))


def _flags(name: str, values: str | Path | Iterable[str | Path] | None) -> list[str]:
    listed = [values] if isinstance(values, str | Path) else values or []
    return [f"{name}={value}" for value in listed]


def _find_package(spark: SparkSession) -> Path:
    """`--py-files` makes Spark import a copy of this module, but the session knows where the original is."""
    submitted = [] if is_remote() else (spark.sparkContext.getConf().get("spark.submit.pyFiles") or "").split(",")
    originals = [Path(url2pathname(urlparse(url).path)) for url in submitted if url.endswith("/hayrake_spark.py")]
    candidates = [
        _HERE.parent.parent,
        *(original.resolve().parent.parent.parent for original in originals),
        *(folder / "node_modules" / "hayrake" for folder in [Path.cwd(), *Path.cwd().parents]),
    ]
    for candidate in candidates:
        if (candidate / _WORKER_IN_PACKAGE).is_file():
            return candidate
    raise FileNotFoundError(
        "The hayrake package was not found on the driver. Name its folder or its .tgz with `package`, or --package."
    )


def _gather(bundle: Path, package: Path) -> None:
    """Fills a new folder with the worker and the library."""
    files = dict(_read_package(package))
    if "dist/index.js" not in files:
        raise FileNotFoundError(f"{package} has no dist/index.js. Run `npm ci` there, or name a built hayrake package.")
    # The worker beside this module is sure to be of its version. A copy of the module has none beside it.
    beside = _HERE / "worker.mjs"
    worker = beside.read_bytes() if beside.is_file() else files.get(_WORKER_IN_PACKAGE)
    if worker is None:
        raise FileNotFoundError(f"{package} has no {_WORKER_IN_PACKAGE}. Name the package that this module came from.")
    for name, content in {**files, "worker.mjs": worker}.items():
        (bundle / name).parent.mkdir(parents=True, exist_ok=True)
        (bundle / name).write_bytes(content)


def _prepare(bundle: Path, package: Path, node: str, flags: list[str]) -> None:
    """Has the command read the files that the flags name, so that no executor needs them or their parsers."""
    program = shutil.which(node) or shutil.which("node")
    if not program:
        raise FileNotFoundError("Detectors are read on the driver, which has no Node. Install Node 20 or later there.")
    if not (package / _PREPARE).is_file():
        raise FileNotFoundError(
            f"Detectors need hayrake with its dependencies, and {package} is not such a folder. "
            "Run `npm install hayrake`, and name node_modules/hayrake with `package`, or --package."
        )
    command = [program, str(package.resolve() / _PREPARE), str(bundle / _DETECTORS), *flags]
    run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False)
    if run.returncode != 0:
        raise RuntimeError(run.stderr.strip())
    print(run.stderr, end="", file=sys.stderr)


def _ship(spark: SparkSession, bundle: Path) -> str:
    """Sends the folder to the executors as an archive, and returns the name under which they unpack it."""
    if is_remote():
        archive = shutil.make_archive(str(bundle), "zip", bundle)
        spark.addArtifacts(archive, archive=True)
    else:
        # Executors fetch the archive when they need it, so it lies in a folder that lasts as long as the session.
        folder = tempfile.mkdtemp(prefix="hayrake-", dir=_session_folder())
        archive = shutil.make_archive(str(Path(folder, bundle.name)), "zip", bundle)
        spark.sparkContext.addArchive(archive)
    return Path(archive).name


def _session_folder() -> Path:
    """Where Spark keeps a session's files. It is known on an executor and on a classic driver."""
    # A client that has only Spark Connect installed cannot import this.
    from pyspark import SparkFiles

    return Path(SparkFiles.getRootDirectory())


def _locate(node: str, archive: str) -> tuple[str, Path]:
    """Node and the unpacked archive, on an executor."""
    folder = _session_folder()
    # A relative path may lead into an archive from `--archives`.
    program = shutil.which(node) or shutil.which(str(folder / node))
    if not program:
        raise FileNotFoundError(f'"{node}" was not found on this executor. Install Node 20 or later, or give its path.')
    return program, folder / archive


def _read_package(package: Path) -> Iterator[tuple[str, bytes]]:
    """The files that a worker needs, by their paths in the package. Keywords need no other package."""
    singles = ["package.json", _WORKER_IN_PACKAGE]
    if not package.is_file():
        for path in [*(package / name for name in singles), *(package / "dist").rglob("*.js")]:
            if path.is_file():
                yield path.relative_to(package).as_posix(), path.read_bytes()
        return
    if not tarfile.is_tarfile(package):
        raise ValueError(f"{package} is neither a folder nor a tarball. Name the .tgz that `npm pack` writes.")
    with tarfile.open(package) as tarball:
        for member in tarball:
            name = member.name.removeprefix("package/")
            is_needed = name in singles or (name.startswith("dist/") and name.endswith(".js") and ".." not in name)
            if is_needed and (content := tarball.extractfile(member)):
                yield name, content.read()


def _answer(
    program: str, bundle: Path, arguments: list[str], batches: Iterable[Iterable[bytes | None]]
) -> Iterator[list[Any]]:
    """Passes every batch through one process, and raises unless that answers each value."""
    [matcher] = bundle.glob("matcher.*")
    command = [program, str(bundle / "worker.mjs"), str(matcher), *arguments]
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
