"""A page is a column of regions, each drawn on the server by a function of the `View`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import dash
from dash import html

from fcm_explorer.web.components.basics import Node
from fcm_explorer.web.components.states import unavailable
from fcm_explorer.web.view import View

Draw = Callable[[View], Node]


@dataclass(frozen=True)
class Region:
    draw: Draw
    needs_table: bool = True
    half: bool = False
    # A region is sent again when its content changes or, if it has this, when this does. That
    # leaves a control alone while it is being dragged or typed in.
    redraw_on: Callable[[View], object] | None = None


REGIONS: dict[str, Region] = {}


def slot(name: str, region: Region) -> html.Div:
    REGIONS[name] = region
    return html.Div(id={"region": name}, className="region half" if region.half else "region")


@dataclass
class Page:
    module: str
    path: str
    name: str
    question: str
    order: int
    needs_table: bool = True
    _children: list[Any] = field(default_factory=list)

    def __post_init__(self) -> None:
        heading = [html.H1(self.name), html.P(self.question)]
        self._children.append(html.Div(heading, className="page-heading"))
        if self.needs_table:
            self._children.append(slot(f"{self.path}/unavailable", Region(unavailable, False)))
        dash.register_page(
            self.module,
            path=f"/{self.path}",
            name=self.name,
            title=f"{self.name} · FCM Explorer",
            description=self.question,
            order=self.order,
            layout=lambda **_: html.Div(self._children, className="page"),
        )

    def region(self, **options: Any) -> Callable[[Draw], Draw]:
        """Adds a region, below those added before."""

        def add(draw: Draw) -> Draw:
            region = Region(draw, **{"needs_table": self.needs_table} | options)
            self._children.append(slot(f"{self.path}/{draw.__name__}", region))
            return draw

        return add
