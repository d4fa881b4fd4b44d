"""One whole fit by each package, with its own defaults: time, peak memory and objective."""

import time

import numpy as np

from benchmarks.support import in_new_process, peak_megabytes, table
from tests import papers
from tests.core import oracle, reference

_E1071 = """
set.seed(0)
elapsed <- system.time(fit <- cmeans(X, {c}, m = {m}))[["elapsed"]]
peak <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
result <- c(elapsed, as.numeric(gsub("[^0-9]", "", peak)) / 1000, t(fit$centers))
"""


def fcm_core(X, count, m):
    from fcm_core import FuzzyCMeans

    return FuzzyCMeans(count, m=m, random_state=0).fit(X).cluster_centers_


def scikit_fuzzy(X, count, m, *, max_iter=1000, error=0.005):
    """It has no defaults for stopping; these are the values in its tutorial."""
    from skfuzzy.cluster import cmeans

    return cmeans(X.T, count, m, error, max_iter, seed=0)[0]


def fuzzy_c_means(X, count, m, **options):
    from fcmeans import FCM

    model = FCM(n_clusters=count, m=m, random_state=0, **options)
    model.fit(X)
    return model.centers


def _fit(package, X, count, m):
    package(X[::10], 2, m)  # imports it, and loads compiled code
    start = time.perf_counter()
    centers = package(X, count, m)
    return time.perf_counter() - start, peak_megabytes(), centers


def _compare(name, X, count, m):
    elapsed, peak, *centers = oracle.run_r(_E1071.format(c=count, m=m), X=X)
    fits = {
        "fcm_core, best of 10 starts": in_new_process(_fit, fcm_core, X, count, m),
        "e1071": (elapsed, peak, np.reshape(centers, (count, -1))),
        "scikit-fuzzy": in_new_process(_fit, scikit_fuzzy, X, count, m),
        "fuzzy-c-means": in_new_process(_fit, fuzzy_c_means, X, count, m),
    }
    return [
        (
            f"One fit of {name}, c = {count}, m = {m}: {package}",
            "",
            f"{elapsed:.2f} s, {peak:.0f} MB, J = {reference.objective(X, centers, m):,.1f}",
        )
        for package, (elapsed, peak, centers) in fits.items()
    ]


def measure():
    return [
        *_compare("yeast", papers.standardized("yeast"), 10, 1.17),
        *_compare("50,000 × 20", table(50_000, 20), 10, 1.17),
    ]
