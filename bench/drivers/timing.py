"""Keeps time by the rules of harness/timing.ts, and prints the figures as lines of JSON."""

import json
import statistics
import time
from collections.abc import Callable, Mapping
from typing import TypeVar

WARM_UP_SECONDS = 0.1
TIMED_SECONDS = 0.25
PATIENCE_SECONDS = 1.5
MIN_RUNS = 3

T = TypeVar("T")


def time_once(work: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    value = work()
    return value, time.perf_counter() - start


def time_search(search: Callable[[], int]) -> dict[str, float]:
    count, first = time_once(search)
    spent = first
    while spent < WARM_UP_SECONDS:
        spent += time_once(search)[1]

    samples: list[float] = []
    until = spent + TIMED_SECONDS
    while spent < PATIENCE_SECONDS and (spent < until or len(samples) < MIN_RUNS):
        samples.append(time_once(search)[1])
        spent += samples[-1]
    samples = samples or [first]
    return {"count": count, "seconds": statistics.median_low(samples), "firstSeconds": first, "runs": len(samples)}


def emit(figures: Mapping[str, float]) -> None:
    print(json.dumps(figures), flush=True)
