"""The papers' formulas in plain NumPy, written for clarity and sharing no code with the product."""

from itertools import combinations, permutations

import numpy as np
from scipy.special import softmax, xlogy


def squared_distances(X, centers):
    return ((X[:, None] - centers) ** 2).sum(axis=2)


def memberships(X, centers, m):
    """Schwämmle and Jensen's equation 4, through logarithms so that m may be close to 1."""
    logs = np.log(np.maximum(squared_distances(X, centers), 1e-300))
    return softmax(-logs / (m - 1), axis=1)


def objective(X, centers, m):
    return (memberships(X, centers, m) ** m * squared_distances(X, centers)).sum()


def iterate(X, centers, m, n_iter):
    for _ in range(n_iter):
        weights = memberships(X, centers, m) ** m
        centers = weights.T @ X / weights.sum(axis=0)[:, None]
    return centers


def indices(X, U, V, m):
    """Schwämmle and Jensen's Table 3."""
    N, c = U.shape
    d2, weights = squared_distances(X, V), U**m
    remoteness = ((V - X.mean(axis=0)) ** 2).sum(axis=1)
    nearest = [min(((V[i] - V[k]) ** 2).sum() for k in range(c) if k != i) for i in range(c)]
    pc = (U**2).sum() / N
    return {
        "pc": pc,
        "mpc": 1 - c / (c - 1) * (1 - pc),
        "pe": -xlogy(U, U).sum() / N,
        "avcd": sum(weights[:, i] @ d2[:, i] / weights[:, i].sum() for i in range(c)) / (c * N),
        "fs": (weights * (d2 - remoteness)).sum(),
        "xb": (weights * d2).sum() / (N * min(nearest)),
        "pcaes": (U**2).sum() / (U**2).sum(axis=0).min()
        - sum(np.exp(-c * gap / remoteness.sum()) for gap in nearest),
        "mcd": np.sqrt(min(nearest)),
    }


def _contingency(a, b):
    return a @ b, a @ (1 - b), (1 - a) @ b, (1 - a) @ (1 - b)


def partition_measures(A, B):
    """Borgelt and Kruse's section II, trying every permutation and every pair of objects."""
    n, c = A.shape

    def f1(a, b):
        n11, n10, n01, _ = _contingency(a, b)
        precision, recall = n11 / (n01 + n11), n11 / (n10 + n11)
        return 2 * precision * recall / (precision + recall)

    def accuracy(a, b):
        n11, _, _, n00 = _contingency(a, b)
        return (n11 + n00) / n

    def over_matchings(score):
        orders = permutations(range(c))
        return [np.mean([score(A[:, i], B[:, k]) for i, k in enumerate(order)]) for order in orders]

    together = (np.array([U[j] @ U[k] for j, k in combinations(range(n), 2)]) for U in (A, B))
    ss, sd, ds, dd = _contingency(*together)
    total = ss + sd + ds + dd
    return {
        "diff": min(over_matchings(lambda a, b: np.mean((a - b) ** 2))),
        "accuracy": max(over_matchings(accuracy)),
        "f1": max(over_matchings(f1)),
        "rand": (ss + dd) / total,
        "jaccard": ss / (ss + sd + ds),
        "fowlkes_mallows": ss / np.sqrt((ss + sd) * (ss + ds)),
        "hubert": (total * ss - (ss + sd) * (ss + ds))
        / np.sqrt((ss + sd) * (ss + ds) * (ds + dd) * (sd + dd)),
    }
