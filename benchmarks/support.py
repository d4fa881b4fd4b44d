"""Clocks and memory readings, shared by the parts. Memory needs Linux."""

import multiprocessing
import os
import platform
import re
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

REUSE = "FCM_BENCHMARK_REUSE"


class UnavailableError(Exception):
    """A part needs a program or data that this machine lacks."""


class Profile(NamedTuple):
    seconds: float
    peak: float  # MB, of the whole process
    added: float  # MB, the part of the peak that the work added
    result: Any


def seconds(work, repeats=1, clock=time.perf_counter):
    """The shortest of `repeats` timings, which is the one least disturbed by other programs."""
    timings = []
    for _ in range(repeats):
        start = clock()
        work()
        timings.append(clock() - start)
    return min(timings)


def _megabytes(field):
    status = Path("/proc/self/status").read_text()
    return int(re.search(rf"{field}:\s+(\d+)", status)[1]) * 1024 / 1e6


def _profile(work, X):
    work(X[:: max(1, len(X) // 300)])  # imports, and loads the compiled code
    Path("/proc/self/clear_refs").write_text("5")  # resets this process's peak
    before, start = _megabytes("VmRSS"), time.perf_counter()
    result = work(X)
    elapsed, peak = time.perf_counter() - start, _megabytes("VmHWM")
    return Profile(elapsed, peak, peak - before, result)


def profile(work, X):
    """Run `work(X)` in a new process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_profile, work, X).result()


def hardware():
    info = Path("/proc/cpuinfo").read_text()
    name = re.search(r"model name\s*: (.*)", info)
    family = re.search(r"cpu family\s*: (.*)", info)
    flags = {"avx512f": "AVX-512", "avx2": "AVX2", "asimd": "NEON"}
    facts = [
        name[1] if name else platform.machine(),
        *([f"family {family[1]}"] if family else []),
        next((label for flag, label in flags.items() if flag in info), "no AVX2"),
        f"{len(os.sched_getaffinity(0))} cores",
    ]
    return (
        f"Measured on {', '.join(facts)}; {platform.system()}, Python "
        f"{platform.python_version()}, Numba {version('numba')}, NumPy {version('numpy')}."
    )
