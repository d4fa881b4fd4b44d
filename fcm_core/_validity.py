"""Whether a solution is valid, and the eight indices of Schwämmle and Jensen's Table 3."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.spatial.distance import pdist, squareform

from fcm_core._arrays import Floats, as_matrix, check_fuzzifier

COINCIDENT = 0.1  # the paper's distance for standardized rows, whose values have SD 1


@dataclass(frozen=True)
class Quality:
    indices: dict[str, float]
    n_non_empty: int
    valid: bool  # no cluster is empty and no two centers coincide


def min_centroid_distance(centers: Floats) -> float:
    return float(pdist(centers).min())


def assess(X: Floats, U: NDArray[np.floating[Any]], centers: Floats, m: float) -> Quality:
    n_objects, n_dims = X.shape
    n_clusters = len(centers)
    mean = X.mean(axis=0)
    points, offsets = X - mean, centers - mean
    U = np.ascontiguousarray(U.T)  # sums along rows are quick, and pairwise
    logs = np.log(np.maximum(U, np.finfo(U.dtype).tiny))
    weights = np.multiply(logs, m, dtype=np.float64)
    np.exp(np.maximum(weights, -600, out=weights), out=weights)
    mass = weights.sum(axis=1)
    remoteness = np.einsum("kd,kd->k", offsets, offsets)
    scatter = np.maximum(
        weights @ np.einsum("nd,nd->n", points, points)
        - 2 * np.einsum("kd,kd->k", weights @ points, offsets)
        + mass * remoteness,
        0,
    )
    squares = np.square(U).sum(axis=1, dtype=np.float64)
    gaps = squareform(pdist(centers, "sqeuclidean")) + np.diag(np.full(n_clusters, np.inf))
    nearest = gaps.min(axis=1)
    pc = squares.sum() / n_objects
    with np.errstate(divide="ignore", invalid="ignore"):  # coinciding centers give inf
        indices = {
            "pc": pc,
            "mpc": 1 - n_clusters / (n_clusters - 1) * (1 - pc),
            "pe": -(U * logs).sum(dtype=np.float64) / n_objects,
            "avcd": (scatter / mass).mean() / n_objects,
            "fs": scatter.sum() - mass @ remoteness,
            "xb": scatter.sum() / (n_objects * nearest.min()),
            "pcaes": squares.sum() / squares.min() - np.exp(-nearest / remoteness.mean()).sum(),
            "mcd": np.sqrt(nearest.min()),
        }
    # Measured against the clusters' own width, so that it holds for any scaling.
    width = np.sqrt(scatter.sum() / mass.sum() / n_dims)
    n_non_empty = int((U.max(axis=1) > 0.5).sum())
    valid = n_non_empty == n_clusters and bool(indices["mcd"] > COINCIDENT * width)
    return Quality({name: float(value) for name, value in indices.items()}, n_non_empty, valid)


def validity_indices(
    X: ArrayLike, memberships: ArrayLike, centers: ArrayLike, m: float
) -> dict[str, float]:
    """The indices `pc mpc pe avcd fs xb pcaes mcd` of Schwämmle and Jensen (2010), Table 3.

    `mcd` is not squared, as in Mfuzz, and `pe` uses the natural logarithm.
    """
    X = as_matrix(X)
    U, V = as_matrix(memberships, name="memberships"), as_matrix(centers, name="centers")
    if U.shape != (len(X), len(V)) or V.shape[1] != X.shape[1]:
        raise ValueError(
            f"X {X.shape}, memberships {U.shape} and centers {V.shape} do not fit together; "
            "they must be N × D, N × c and c × D."
        )
    return assess(X, U, V, check_fuzzifier(m)).indices
