"""Clocks, memory readings, test tables and Markdown, shared by the parts. Memory needs Linux."""

import multiprocessing
import platform
import re
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import joblib

from tests.core.simulations import planted

REUSE = "FCM_BENCHMARK_REUSE"


def table(n_objects, n_dims):
    """Ten overlapping clusters, standardized."""
    return planted(10, size=n_objects // 10, n_dims=n_dims, sd=3)[0]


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
    return int(re.search(rf"{field}:\s+(\d+)", status)[1]) / 1000


def peak_megabytes():
    return _megabytes("VmHWM")


def _profile(work, X):
    work(X[:: max(1, len(X) // 300)])  # loads the compiled code
    Path("/proc/self/clear_refs").write_text("5")  # resets this process's peak
    before, start = _megabytes("VmRSS"), time.perf_counter()
    work(X)
    elapsed, peak = time.perf_counter() - start, peak_megabytes()
    return elapsed, peak, peak - before


def in_new_process(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def profile(work, X):
    """Seconds for `work(X)` in a new process, its peak MB, and the MB that the work added."""
    return in_new_process(_profile, work, X)


def verdict(met):
    return "met" if met else "**missed**"


def hardware():
    info = Path("/proc/cpuinfo").read_text()
    name = re.search(r"model name\s*: (.*)", info)
    vectors = next((flag for flag in ("avx512f", "avx2", "asimd") if flag in info), "no AVX2")
    return (
        f"{name[1] if name else platform.machine()} ({vectors}), {joblib.cpu_count()} cores, "
        f"{platform.system()}, Python {platform.python_version()}"
    )


def markdown(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
