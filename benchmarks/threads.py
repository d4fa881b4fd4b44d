"""Two threads against one."""

from functools import partial

from benchmarks.landscape import sweep
from benchmarks.support import seconds, table, verdict
from fcm_core import FuzzyCMeans
from tests import papers


def fit(X, n_jobs):
    return FuzzyCMeans(20, m=1.2, random_state=0, n_jobs=n_jobs).fit(X)


def _speedup(name, work, X):
    # Taking turns spreads a spell of load from other programs over both.
    turns = [[seconds(partial(work, X, n_jobs=count)) for count in (1, 2)] for _ in range(4)]
    one, two = (min(timings) for timings in zip(*turns, strict=True))
    measured = f"{one / two:.2f} × ({one:.2f} s to {two:.2f} s): {verdict(one / two >= 1.8)}"
    return f"Two threads against one: {name}", "1.8 ×", measured


def measure():
    return [
        _speedup("the yeast landscape", sweep, papers.standardized("yeast")),
        _speedup("one fit of 200,000 × 12, c = 20", fit, table(200_000, 12)),
    ]
