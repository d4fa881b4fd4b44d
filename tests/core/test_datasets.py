import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fcm_core import datasets


def test_blobs_have_their_centers_and_spreads():
    X, labels = datasets.blobs([(0, 0), (9, -9)], 4000, [0.5, 2], random_state=0)
    assert_allclose([X[labels == k].mean(axis=0) for k in (0, 1)], [(0, 0), (9, -9)], atol=0.1)
    assert_allclose([X[labels == k].std(axis=0) for k in (0, 1)], [(0.5, 0.5), (2, 2)], rtol=0.05)


def test_gaussian_centers_fill_the_box():
    X, labels = datasets.gaussian_clusters(50, 20, 3, 0, random_state=0)
    assert X.shape == (60, 50)
    assert_array_equal(np.bincount(labels), np.full(20, 3))
    assert (X.min(), X.max()) == pytest.approx((0, 10), abs=0.1)


@pytest.mark.parametrize(
    "name", ["concentric_rings", "elongated_clusters", "half_moons", "interlaced_rings"]
)
def test_shapes_have_the_size_asked_for_and_follow_the_seed(name):
    first, again, other = (getattr(datasets, name)(120, random_state=s)[0] for s in (1, 1, 2))
    assert len(first) == 120
    assert_array_equal(first, again)
    assert not np.allclose(first, other)
