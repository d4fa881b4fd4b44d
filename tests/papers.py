"""The papers' data sets, prepared as the papers prepared them, without the product's reader."""

from functools import cache

import numpy as np
import pandas as pd
from sklearn.datasets import load_wine

from fcm_core import standardize
from tests.support import reference_folder

FILES = {
    "serum": "serum_iyer1999_13.csv",
    "yeast": "yeast_cho1998_mfuzz.csv",
    "leukaemia": "leukaemia_golub1999_72.csv",
}

# Schwämmle and Jensen's generator: dimensions, clusters, objects per cluster, SD
DESIGNS = [
    (13, 10, 50, 2),
    (8, 10, 100, 0.5),
    (8, 10, 100, 1),
    (8, 10, 100, 2),
    (6, 5, 200, 1),
    (16, 6, 300, 3),
    (10, 4, 100, 2),
    (20, 12, 100, 3),
]

KUO_LIN_CENTERS = {
    4: [(5, 5), (-5, -5), (5, -5), (-5, 5)],
    3: [(5, 5), (-5, -5), (-5, 5)],
    2: [(5, 5), (-5, 5)],
}

# Borgelt and Kruse, Table X, c = 3
WINE_TABLE_X = {
    "diff": 0.0013,
    "accuracy": 0.7945,
    "f1": 0.6853,
    "rand": 0.6781,
    "jaccard": 0.3633,
    "fowlkes_mallows": 0.5329,
    "hubert": 0.2874,
}


def path_of(name):
    return reference_folder() / "papers" / FILES.get(name, f"{name}.csv")


def labeled(name):
    frame = pd.read_csv(path_of(name), index_col="id")
    return frame.drop(columns="label", errors="ignore").astype(float), frame.get("label")


@cache
def standardized(name):
    frame, _ = labeled(name)
    if name == "serum":
        frame = np.log2(frame)
    values = frame[frame.isna().mean(axis=1) <= 0.25].to_numpy()
    return standardize(np.where(np.isnan(values), np.nanmean(values, axis=1)[:, None], values))


def wine():
    X = load_wine().data[:, [6, 9, 12]]
    return (X - X.mean(axis=0)) / X.std(axis=0)


def leukaemia():
    """The 70 genes most correlated with AML against ALL. Using the labels flatters any method."""
    frame, labels = labeled("leukaemia")
    X = np.log10(frame.to_numpy().clip(100, 16000))
    X = X[:, np.ptp(X, axis=0) > 0]
    is_aml = labels.str.startswith("AML").to_numpy()
    correlation = standardize(X.T) @ (is_aml - is_aml.mean())
    return X[:, np.argsort(-np.abs(correlation))[:70]], np.where(is_aml, "AML", "ALL")
