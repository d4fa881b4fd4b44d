"""The cores of DifFUZZY's clusters (Cominetti et al. 2010, section 2.1)."""

from dataclasses import dataclass

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage

from fcm_core._arrays import Floats, Ints


@dataclass(frozen=True)
class SizeSuggestion:
    sizes: Ints  # values of M
    n_clusters: Ints  # the number of cores at each
    min_cluster_size: int


class NeighborhoodGraphs:
    """Every σ-neighborhood graph at once: their components change at the spanning tree's edges."""

    def __init__(self, distances: Floats) -> None:
        self._tree = linkage(distances, "single")
        lengths = self._tree[:, 2]
        self.n_objects = len(lengths) + 1
        sizes = np.concatenate([np.ones(self.n_objects), self._tree[:, 3]])
        self._joined = sizes[self._tree[:, :2].astype(int)]
        # Edges of equal length, up to rounding, enter the graph together.
        self._last_of_tie = np.append(np.diff(lengths) > 1e-12 * lengths[1:], True)
        self.sigmas: Floats = lengths[self._last_of_tie]

    def counts(self, min_size: int) -> Ints:
        """F(σ) just above each of `sigmas`: the components with at least `min_size` objects."""
        gained = (self._joined.sum(axis=1) >= min_size) - (self._joined >= min_size).sum(axis=1)
        counts: Ints = np.cumsum(gained)[self._last_of_tie]
        return counts

    def cores(self, min_size: int) -> tuple[Ints, float]:
        """Each object's core (-1 for none; numbered by first appearance), and σ*."""
        sigma = float(self.sigmas[self.counts(min_size).argmax()])
        components = fcluster(self._tree, sigma, "distance")
        names, firsts, sizes = np.unique(components, return_index=True, return_counts=True)
        labels = np.full(self.n_objects, -1, dtype=np.intp)
        for label, core in enumerate(sorted(np.flatnonzero(sizes >= min_size), key=firsts.item)):
            labels[components == names[core]] = label
        return labels, sigma

    def suggest_size(self) -> SizeSuggestion:
        """The middle of the widest range of M, on a log scale, that gives the same several cores."""
        largest = max(2, self.n_objects // 2)
        sizes = np.unique(np.geomspace(2, largest, 80).round().astype(np.intp))
        counts = np.array([self.counts(size).max() for size in sizes])
        ends = np.append(sizes[1:], largest + 1)
        plateaus = [(sizes[counts == c][0], ends[counts == c][-1]) for c in np.unique(counts) if c > 1]
        start, end = max(plateaus, key=lambda span: span[1] / span[0], default=(2, 3))
        return SizeSuggestion(sizes, counts, int(np.sqrt(start * end)))
