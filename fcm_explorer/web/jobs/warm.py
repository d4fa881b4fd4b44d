"""Imported once by the process from which jobs are forked, so that none waits for Numba."""

import numpy as np

from fcm_core import recommend, standardize
from fcm_core.datasets import gaussian_clusters
from fcm_explorer.web.jobs import manager, worker

__all__ = ["manager", "worker"]

_X, _ = gaussian_clusters(n_dims=6, n_clusters=3, cluster_size=20, sd=0.5, random_state=0)
recommend(standardize(np.asarray(_X)), random_state=0, n_jobs=1)
