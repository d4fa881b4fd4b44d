"""Running R's e1071, the engine under Mfuzz."""

import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import numpy as np

MISSING = "R's e1071 is not installed (Debian: r-cran-e1071)"

_PRELUDE = """
suppressMessages(library(e1071))
input <- function(name, n_columns) {
  matrix(readBin(name, "double", file.size(name) / 8), ncol = n_columns, byrow = TRUE)
}
"""


@cache
def available():
    if not shutil.which("Rscript"):
        return False
    probe = subprocess.run(["Rscript", "-e", "library(e1071)"], capture_output=True, check=False)
    return probe.returncode == 0


def run_r(script, **matrices):
    """The numbers in `result` after `script`, which gets each of `matrices` under its name."""
    reads = "".join(f'{name} <- input("{name}", {len(M[0])})\n' for name, M in matrices.items())
    with tempfile.TemporaryDirectory() as folder:
        for name, matrix in matrices.items():
            np.asarray(matrix, dtype=float).tofile(Path(folder, name))
        write = 'writeBin(as.double(result), "result")'
        Path(folder, "script.R").write_text(f"{_PRELUDE}{reads}{script}\n{write}\n")
        subprocess.run(["Rscript", "script.R"], cwd=folder, check=True)
        return np.fromfile(Path(folder, "result"))


def cmeans(X, start, m):
    """The converged memberships and the objective."""
    script = f"""
    fit <- cmeans(X, start, m = {m}, iter.max = 5000, control = list(reltol = 1e-16))
    result <- c(t(fit$membership), fit$withinerror * nrow(X))
    """
    result = run_r(script, X=X, start=start)
    return result[:-1].reshape(len(X), -1), result[-1]
