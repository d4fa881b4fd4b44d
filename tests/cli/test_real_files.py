import json

import pandas as pd
import pytest

from fcm_explorer.cli import main
from tests.support import reference_folder

_EXPECTED = reference_folder() / "files" / "expected.json"
NAMES = list(json.loads(_EXPECTED.read_text())) if _EXPECTED.exists() else ["absent"]


@pytest.mark.parametrize("name", NAMES)
def test_a_real_file_runs_with_no_flags(name, reference_data, tmp_path, capsys):
    status = main(["run", str(reference_data / "files" / name), "-o", str(tmp_path)])
    if json.loads(_EXPECTED.read_text())[name]["rows"] < 20 and status == 2:
        assert "too small to cluster" in capsys.readouterr().err
    else:
        assert status == 0
        assert json.loads((tmp_path / "summary.json").read_text())["n_dims"] >= 3


def test_the_planted_groups_of_vsclust_fall_into_five_clusters(reference_data, tmp_path):
    table = reference_data / "files" / "vsclust_ArtData.csv"
    assert main(["run", str(table), "-o", str(tmp_path), "--replicates", "interleaved:5"]) == 0
    memberships = pd.read_csv(tmp_path / "memberships.csv", index_col=0)
    assert memberships.shape[1] in (5, 6)
    homes = memberships.idxmax(axis=1).to_numpy()[:250].reshape(5, 50)
    shares = [pd.Series(group).value_counts(normalize=True) for group in homes]
    assert len({share.index[0] for share in shares}) == 5
    assert min(share.iloc[0] for share in shares) > 0.9
