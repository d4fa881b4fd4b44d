"""Where tests and benchmarks find what lives outside the project."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def reference_folder():
    return Path(os.environ.get("FCM_REFERENCE_DATA", ROOT.parent / "shared" / "data")).resolve()
