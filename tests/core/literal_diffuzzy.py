"""DifFUZZY step by step as in Cominetti et al. (2010), sharing no code with the product."""

import numpy as np
from scipy.optimize import brentq
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree
from scipy.spatial.distance import cdist


def find_cores(distances, M):
    """The components with at least M objects, at the first σ that gives the most of them."""
    # Components change only at the tree's edges. The 1 is there because 0 means "no edge".
    sigmas = np.unique(distances[minimum_spanning_tree(distances + 1).nonzero()])
    best = []
    for sigma in sigmas:
        _, labels = connected_components(distances <= sigma * (1 + 1e-12), directed=False)
        large = np.flatnonzero(np.bincount(labels) >= M)
        if len(large) > len(best):
            best = [np.flatnonzero(labels == label) for label in large]
    return best


def weights(distances, cores, beta):
    """Equation 3."""
    W = np.exp(-(distances**2) / beta)
    for core in cores:
        W[np.ix_(core, core)] = 1
    return W


def transitions(W, gamma2):
    """Equations 7 and 8."""
    D = np.diag(W.sum(axis=1))
    return np.eye(len(W)) + (W - D) * gamma2 / D.max()


def diffuse(X, cores, gamma1=0.3, gamma2=0.1, gamma3=1.0):
    """The memberships and α, by equations 3 to 10."""
    N, distances = len(X), cdist(X, X)
    target = (1 - gamma1) * (N + sum(len(c) * (len(c) - 1) for c in cores)) + gamma1 * N**2
    log_beta = brentq(lambda at: weights(distances, cores, np.exp(at)).sum() - target, -30, 30)
    W = weights(distances, cores, np.exp(log_beta))
    P = transitions(W, gamma2)
    alpha = max(1, int(gamma3 / abs(np.log(np.linalg.eigvalsh(P)[-2]))))

    def walk(matrix, start):
        position = np.zeros(N)
        position[start] = 1
        for _ in range(alpha):
            position = matrix @ position
        return position

    U = np.zeros((N, len(cores)))
    for label, core in enumerate(cores):
        U[core, label] = 1
    for s in np.flatnonzero(U.sum(axis=1) == 0):
        unmoved = walk(P, s)
        for label, core in enumerate(cores):
            n = core[distances[s, core].argmin()]
            moved = W.copy()
            moved[s, :], moved[:, s], moved[s, s] = W[n, :], W[:, n], 1
            U[s, label] = 1 / np.linalg.norm(unmoved - walk(transitions(moved, gamma2), s))
    return U / U.sum(axis=1, keepdims=True), alpha


def diffuzzy(X, M, **gammas):
    return diffuse(X, find_cores(cdist(X, X), M), **gammas)
