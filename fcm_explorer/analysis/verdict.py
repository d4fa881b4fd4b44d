"""The answer in a few sentences, for the page, the report and the terminal alike."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fcm_core._noise import SIGNIFICANCE, NoiseThreshold
from fcm_core._recommend import has_structure
from fcm_explorer.analysis.analysis import Analysis
from fcm_explorer.analysis.clustering import FIT, INDICES, NOISE, Fit, recommended_m
from fcm_explorer.analysis.clusters import current_clusters
from fcm_explorer.analysis.data import preview
from fcm_explorer.analysis.shapes import SHAPES
from fcm_explorer.wording import listed, m_text

_FORCED = (
    "These clusters were forced on a table that cannot be told from noise. Shuffled data would "
    "give clusters that look just as good, so do not report them as findings."
)


@dataclass(frozen=True)
class Claim:
    """A number, and the plot that justifies it."""

    text: str
    evidence: Literal["m", "p", "c", "shapes"]

    def __str__(self) -> str:
        return self.text


Phrase = tuple[str | Claim, ...]


@dataclass(frozen=True)
class Verdict:
    kind: Literal["clusters", "none", "collapsed"]
    headline: Phrase
    detail: Phrase
    cautions: tuple[str, ...] = ()

    @property
    def forced(self) -> bool:
        return _FORCED in self.cautions

    def __str__(self) -> str:
        return " ".join([plain(self.headline), plain(self.detail), *self.cautions])


def plain(phrase: Phrase) -> str:
    return "".join(map(str, phrase))


def p_text(noise: NoiseThreshold) -> str:
    lowest = noise.p_value * (noise.n_shuffles + 1) < 1.5
    return f"p {'≤' if lowest else '='} {noise.p_value:.2g}"


def _structure(noise: NoiseThreshold) -> Phrase:
    if not noise.standardized:
        return ("Rows are not standardized, so the test against shuffled copies does not apply.",)
    more = "more" if noise.p_value <= SIGNIFICANCE else "no more"
    p = Claim(p_text(noise), "p")
    return f"Your table has {more} structure than shuffled copies of it (", p, ")."


def _alternatives(candidates: tuple[int, ...], chosen: int) -> Phrase:
    if candidates and chosen != candidates[0]:
        return " At this m, the evidence favors ", Claim(f"{candidates[0]} clusters", "c"), "."
    if others := candidates[1:3]:
        verb = "are" if len(others) > 1 else "is"
        return " ", Claim(listed(others), "c"), f" {verb} also worth a look."
    return ()


def _cautions(analysis: Analysis, fit: Fit) -> tuple[str, ...]:
    noise, (recommended, source) = analysis.require(NOISE), recommended_m(analysis)
    if not has_structure(noise):
        return (_FORCED,)
    if source == "noise threshold" and fit.m < recommended - 0.05 * (recommended - 1):
        return (
            f"This m is below the noise threshold of {m_text(recommended)}, so rows of pure noise "
            "can become members too.",
        )
    if noise.standardized and source != "noise threshold":
        return (
            f"With {preview(analysis).X.shape[1]} conditions, m cannot keep noise out: rows that "
            "vary by chance get high memberships too. Filter them out beforehand.",
        )
    return ()


def _flat_clusters(analysis: Analysis) -> tuple[str, ...]:
    """Standardized rows that share no shape cancel out in their center."""
    clusters = current_clusters(analysis)
    if clusters is None or not analysis.require(NOISE).standardized:
        return ()
    heights = clusters.centers.std(axis=1)
    if not (flat := (np.flatnonzero(heights < np.median(heights) / 2) + 1).tolist()):
        return ()
    subject = f"Cluster {flat[0]} has" if len(flat) == 1 else f"Clusters {listed(flat)} each have"
    return (f"{subject} a nearly flat center: its members share little, and may be noise.",)


def _fcm_verdict(analysis: Analysis, fit: Fit) -> Verdict:
    noise, m = analysis.require(NOISE), Claim(f"m = {m_text(fit.m)}", "m")
    if fit.n_clusters is None:
        detail = _structure(noise)
        if has_structure(noise):
            detail += (" At ", m, ", no number of clusters gives centers that stay apart.")
        return Verdict("none", ("No clusters found.",), detail)
    count = Claim(f"{fit.n_clusters} clusters", "c")
    if fit.partition is None:
        advice = "Some of them are empty or share a center; lower m, or ask for fewer clusters."
        return Verdict("collapsed", (count, " collapse at ", m, "."), (advice,))
    detail = _structure(noise)
    if has_structure(noise):
        detail += _alternatives(analysis.require(INDICES).candidates, fit.n_clusters)
    cautions = _cautions(analysis, fit) + _flat_clusters(analysis)
    return Verdict("clusters", (count, " at ", m, "."), detail, cautions)


def verdict(analysis: Analysis) -> Verdict | None:
    """None until the clustering is computed."""
    if analysis.recipe.clustering.method == "fcm":
        fit = analysis.result(FIT)
        return _fcm_verdict(analysis, fit) if fit else None
    if not (shapes := analysis.result(SHAPES)):
        return None
    count = Claim(f"{len(shapes.partition.centers)} clusters", "shapes")
    size = Claim(f"M = {shapes.min_cluster_size}", "shapes")
    in_cores = int((shapes.cores >= 0).sum())
    detail = (f"{in_cores:,} of {len(shapes.cores):,} rows lie in the clusters' cores. ",)
    structure = _structure(analysis.require(NOISE))
    return Verdict("clusters", (count, " by DifFUZZY, at ", size, "."), detail + structure)
