"""Large tables: growth with the number of rows, and the memory of every method."""

from functools import partial

import fcm_core as core
from benchmarks.support import profile, table, verdict

METHODS = {
    "recommend": core.recommend,
    "landscape": partial(core.landscape, m_values=(1.1, 1.2, 1.3, 1.5, 2), c_values=range(2, 13)),
    "FuzzyCMeans": core.FuzzyCMeans(10, m=1.15, random_state=0).fit,
    "noise_threshold": core.noise_threshold,
    "empirical_threshold": core.empirical_threshold,
    "dembele_fuzzifier": core.dembele_fuzzifier,
    "annealed_fuzzifier": core.annealed_fuzzifier,
    "stability": partial(core.stability, m=1.15, c_values=range(2, 13)),
}


def _growth(name, small, large):
    (before, _, added_before), (after, _, added_after) = small, large
    time, memory = after / before, added_after / added_before
    return (
        f"`{name}`, 8,000 to 80,000 rows × 20",
        "12 × the time, 10 × the memory",
        f"{time:.1f} × ({before:.2f} to {after:.2f} s), {memory:.1f} × ({added_before:.0f} to "
        f"{added_after:.0f} MB added): {verdict(time <= 12 and memory <= 10)}",
    )


def _within(work, target, profiled, most_megabytes, most_seconds=float("inf")):
    elapsed, peak, _ = profiled
    met = peak < most_megabytes and elapsed < most_seconds
    return work, target, f"{elapsed:.1f} s, {peak:.0f} MB: {verdict(met)}"


def measure():
    large = {name: profile(method, table(80_000, 20)) for name, method in METHODS.items()}
    medium = profile(core.recommend, table(50_000, 20))
    return [
        *(
            _growth(name, profile(METHODS[name], table(8000, 20)), large[name])
            for name in ("recommend", "landscape")
        ),
        _within("`recommend`, 50,000 × 20", "30 s, 1 GB", medium, 1000, 30),
        *(_within(f"`{name}`, 80,000 × 20", "2 GB", large[name], 2000) for name in METHODS),
    ]
