"""Runs of fuzzy c-means on one matrix: starts, the search among them, and the final polish."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import ceil, log2
from typing import Any

import numpy as np
from sklearn.cluster import kmeans_plusplus

from fcm_core._arrays import Floats, count_distinct_rows
from fcm_core._kernel import (
    TILES_PER_SHARE,
    TileArray,
    advance,
    aligned_zeros,
    descend,
    empty_sums,
    weigh,
)
from fcm_core._lanes import WIDTH
from fcm_core._parallel import Seed, draw_seeds

# Tolerances are on a center's step, as a share of the objects' RMS distance from their mean.
SEARCH_TOL = 2e-5
_HEAT_TOL, _HEAT_STEPS = 2e-3, 25  # enough to tell promising starts from the rest
_SAME_SOLUTION = 1e-5  # heats whose objectives are this close are not worth finishing twice
_SAMPLE_ROWS = 8192  # starts are compared on this many rows of a much larger table
_SAMPLE_CENTERS = _SAMPLE_ROWS // 8
_PAIRS_PER_THREAD = 200_000  # below it, handing work to a thread costs more than it saves


@dataclass(frozen=True)
class Run:
    centers: Floats
    objective: float
    n_iter: int
    converged: bool


class Solver:
    """A matrix centered, scaled and tiled for the kernel. Centers are in the matrix's units."""

    def __init__(self, X: Floats) -> None:
        self.X = X
        self.mean: Floats = X.mean(axis=0)
        self.scale = float(np.sqrt(X.var(axis=0).sum())) or 1.0

    def __reduce__(self) -> tuple[Any, ...]:
        return Solver, (self.X,)  # another machine builds its own tiles

    def _tile(self, dtype: type[np.floating[Any]]) -> TileArray:
        n_objects, n_dims = self.X.shape
        n_tiles = ceil(n_objects / WIDTH)
        tiles = aligned_zeros(n_tiles * (n_dims + 1), WIDTH, np.empty((0, 0, 0), dtype))
        tiles = tiles.reshape(n_tiles, n_dims + 1, WIDTH)
        rows = np.zeros((n_tiles * WIDTH, n_dims + 1), dtype)
        rows[:n_objects, :n_dims] = self._inward(self.X)
        rows[:n_objects, n_dims] = 1
        tiles[:] = rows.reshape(n_tiles, WIDTH, -1).transpose(0, 2, 1)
        return tiles

    @cached_property
    def _single(self) -> TileArray:
        return self._tile(np.float32)

    @cached_property
    def _double(self) -> TileArray:
        return self._tile(np.float64)

    @cached_property
    def _sample(self) -> "Solver":
        if len(self.X) < 2 * _SAMPLE_ROWS:
            return self
        rows = self.X[np.random.default_rng(0).choice(len(self.X), _SAMPLE_ROWS, replace=False)]
        varied = count_distinct_rows(rows, enough=_SAMPLE_CENTERS) == _SAMPLE_CENTERS
        return Solver(rows) if varied else self

    @cached_property
    def _fineness(self) -> float:
        """Below 1 when far outliers inflate `scale` to over 100 times the spread of the rest."""
        rows = self._inward(self.X[:: len(self.X) // 256 + 1])
        spread = np.median(np.linalg.norm(rows - np.median(rows, axis=0), axis=1))
        return min(1.0, 100 * float(spread)) or 1.0

    def _tiles(self, m: float, n_centers: int, precise: bool) -> TileArray:
        underflows = m * log2(n_centers) > 55  # the smallest weight is about c^-m
        return self._double if precise or underflows or self._fineness < 1 else self._single

    def _inward(self, points: Floats) -> Floats:
        return np.ascontiguousarray((points - self.mean) / self.scale)

    def starts(self, n_centers: int, count: int, random_state: Seed) -> list[Floats]:
        """k-means++ starts. The first k centers of each are also a k-means++ start for k."""
        source = self._sample.X if n_centers <= _SAMPLE_CENTERS else self.X
        inward = self._inward(source)
        seeds = draw_seeds(random_state, count)
        return [source[kmeans_plusplus(inward, n_centers, random_state=s)[1]] for s in seeds]

    def run(
        self,
        start: Floats,
        m: float,
        *,
        max_iter: int = 1000,
        tol: float = SEARCH_TOL,
        precise: bool = False,
        momentum: bool = True,
        threads: int = 1,
    ) -> Run:
        tiles = self._tiles(m, len(start), precise)
        threads = min(threads, len(self.X) * len(start) // _PAIRS_PER_THREAD)
        tol = float(tol) * self._fineness
        arguments = (tiles, self._inward(start), float(m), int(max_iter), tol, momentum)
        centers, objective, n_iter, converged = (
            _descend_on_threads(threads, *arguments) if threads > 1 else descend(*arguments)
        )
        return Run(centers * self.scale + self.mean, objective * self.scale**2, n_iter, converged)

    def search(
        self, starts: Sequence[Floats], m: float, *, max_iter: int = 1000, threads: int = 1
    ) -> Run:
        """The best run from k-means++ `starts`. All run a short heat, and the best third finish."""
        sample = self._sample
        heats = [
            sample.run(sample.loosen(start), m, max_iter=min(max_iter, _HEAT_STEPS), tol=_HEAT_TOL)
            for start in starts
        ]
        best, *others = sorted(heats, key=lambda run: run.objective)[: ceil(len(heats) / 3)]
        finalists = [best]
        for heat in others:
            if heat.objective > finalists[-1].objective * (1 + _SAME_SOLUTION):
                finalists.append(heat)
        finals = [
            self.resume(heat, m, max_iter=max_iter, tol=SEARCH_TOL, threads=threads)
            for heat in finalists
        ]
        return min(finals, key=lambda run: run.objective)

    def resume(self, earlier: Run, m: float, *, max_iter: int, **options: Any) -> Run:
        """Go on from `earlier`, within `max_iter` iterations in all."""
        if earlier.n_iter >= max_iter:
            return replace(earlier, converged=False)
        later = self.run(earlier.centers, m, max_iter=max_iter - earlier.n_iter, **options)
        return replace(later, n_iter=earlier.n_iter + later.n_iter)

    def loosen(self, start: Floats) -> Floats:
        """Move centers off their seed objects by one k-means step.

        An object on a center outweighs all others when m is large, and would hold it there.
        """
        return self.run(start, 1.001, max_iter=1, momentum=False).centers

    def evaluate(self, centers: Floats, m: float, *, precise: bool) -> tuple[TileArray, float]:
        """The memberships (N × c) and the objective at `centers`."""
        tiles = self._tiles(m, len(centers), precise)
        sums = empty_sums(tiles, len(centers))
        tiled = np.empty((len(tiles), len(centers), WIDTH), tiles.dtype)
        weigh(tiles, self._inward(centers), float(m), sums, tiled)
        memberships = tiled.transpose(0, 2, 1).reshape(-1, len(centers))[: len(self.X)]
        return memberships, float(sums[:, -1, 0].sum()) * self.scale**2


def _descend_on_threads(
    threads: int,
    tiles: TileArray,
    start: Floats,
    m: float,
    max_iter: int,
    tol: float,
    momentum: bool,
) -> tuple[Floats, float, int, bool]:
    """`descend`, with each pass's shares dealt to threads. The result is the same to the bit."""
    centers, previous = start.copy(), start.copy()
    sums = empty_sums(tiles, len(start))
    no_memberships = np.empty((0, 0, WIDTH), tiles.dtype)
    bounds = np.linspace(0, len(sums), threads + 1).round().astype(int)
    own, *others = (
        (tiles[a * TILES_PER_SHARE : b * TILES_PER_SHARE], centers, m, sums[a:b], no_memberships)
        for a, b in pairwise(bounds)
    )
    step, streak, n_iter = np.inf, 0, 0
    with ThreadPoolExecutor(threads - 1) as pool:
        while n_iter < max_iter and step > tol:
            pending = [pool.submit(weigh, *part) for part in others]
            weigh(*own)
            for future in pending:
                future.result()
            step, streak = advance(sums, centers, previous, streak, momentum)
            n_iter += 1
    return previous, float(sums[:, -1, 0].sum()), n_iter, step <= tol
