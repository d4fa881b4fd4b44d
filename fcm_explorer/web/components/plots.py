"""Figures on a page."""

from typing import Any

from dash import dcc, html

from fcm_explorer.analysis.analysis import Step
from fcm_explorer.figures.catalog import PLOTS
from fcm_explorer.figures.style import CONFIG, Figure
from fcm_explorer.web.components.basics import Node, attributes, button, card
from fcm_explorer.web.components.states import awaiting
from fcm_explorer.web.view import View


def graph(name: str, figure: Figure) -> Node:
    style = {"height": figure["layout"]["height"]}
    config: Any = CONFIG
    return dcc.Graph({"plot": name}, figure=figure, config=config, style=style, responsive=True)


def image_buttons(name: str, **options: Any) -> list[Node]:
    def saving_as(kind: str) -> dict[str, Any]:
        label = f"{PLOTS[name].title} as {kind.upper()}"
        return {"aria-label": label, **attributes(image=[name, kind])}

    return [button(kind.upper(), **saving_as(kind), **options) for kind in ("svg", "png")]


def plot_card(
    view: View,
    name: str,
    *below: Node,
    step: Step[Any] | None = None,
    start: str = "Run",
    above: Node = None,
    share: float = 1,
    picked: tuple[int, ...] = (),
) -> Node:
    """A figure of the catalog, or the state of the step that it waits for."""
    plot = PLOTS[name]
    waiting = awaiting(view, step, start) if step else None
    figure = None if waiting else plot.draw(view.scene(share, picked))
    if figure is None and waiting is None:
        return None
    return card(
        plot.title,
        above,
        html.Div(graph(name, figure) if figure else waiting),
        *below,
        note=plot.reading,
        actions=image_buttons(name, variant="subtle") if figure else None,
        id=name,
    )
