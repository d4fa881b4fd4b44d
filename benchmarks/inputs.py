"""The tables that are measured on, and the outside programs that some parts need."""

from importlib.util import find_spec

from benchmarks.support import UnavailableError
from tests import papers
from tests.core import oracle
from tests.core.simulations import planted
from tests.support import reference_folder


def table(n_objects, n_dims, n_clusters=10):
    """Overlapping Gaussian clusters, standardized."""
    return planted(n_clusters, size=n_objects // n_clusters, n_dims=n_dims, sd=3)[0]


def yeast():
    require_reference_data()
    return papers.standardized("yeast")


def yeast_table():
    require_reference_data()
    return papers.path_of("yeast")


def require_reference_data():
    if not reference_folder().is_dir():
        raise UnavailableError(f"no reference data in {reference_folder()}; set FCM_REFERENCE_DATA")


def require_e1071():
    if not oracle.available():
        raise UnavailableError(oracle.MISSING)


def require_rivals():
    require_e1071()
    if not (find_spec("skfuzzy") and find_spec("fcmeans")):
        raise UnavailableError("it needs scikit-fuzzy and fuzzy-c-means: pip install -e '.[bench]'")
