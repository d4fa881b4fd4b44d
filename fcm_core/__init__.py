"""Fuzzy clustering: arrays in, results out.

The names below, and those of `fcm_core.datasets`, are the public interface.
"""

from fcm_core import datasets
from fcm_core._annealing import annealed_fuzzifier
from fcm_core._cmeans import FuzzyCMeans
from fcm_core._dembele import dembele_fuzzifier
from fcm_core._diffuzzy import DifFuzzy
from fcm_core._empirical import empirical_threshold
from fcm_core._landscape import landscape
from fcm_core._noise import formula_fuzzifier, noise_threshold
from fcm_core._partitions import compare_partitions
from fcm_core._recommend import recommend
from fcm_core._stability import stability
from fcm_core._standardize import standardize
from fcm_core._validity import validity_indices
from fcm_core._warnings import CollapseWarning

__all__ = [
    "CollapseWarning",
    "DifFuzzy",
    "FuzzyCMeans",
    "annealed_fuzzifier",
    "compare_partitions",
    "datasets",
    "dembele_fuzzifier",
    "empirical_threshold",
    "formula_fuzzifier",
    "landscape",
    "noise_threshold",
    "recommend",
    "stability",
    "standardize",
    "validity_indices",
]
