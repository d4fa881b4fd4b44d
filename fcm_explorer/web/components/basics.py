"""Cards, buttons and notes. Text given to these is always shown as text."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html

Node = Any  # a component, a list of them, text, or None


def attributes(**values: Any) -> dict[str, Any]:
    """Data attributes, through which the page's script learns what an element does."""
    return {f"data-{name}": json.dumps(value) for name, value in values.items()}


def row(*children: Node, kind: str = "") -> html.Div:
    return html.Div(list(children), className=f"row {kind}".strip())


def card(
    title: Node, *children: Node, note: Node = None, actions: Node = None, **options: Any
) -> Node:
    top = html.Div([html.H2(title), row(*actions) if actions else None], className="card-head")
    head = html.Div([top, quiet(note) if note else None])
    return html.Section([head if title else None, *children], className="card", **options)


def fold(title: str, *children: Node, **options: Any) -> html.Details:
    body = html.Div(list(children), className="fold-body")
    return html.Details([html.Summary(title), body], **attributes(fold=title), **options)


def quiet(text: Node) -> html.P:
    return html.P(text, className="quiet")


def caution(text: Node, *actions: Node) -> html.Div:
    return html.Div([html.P(text), *actions], className="caution", role="alert")


def remark(text: Node) -> html.Div:
    return html.Div(html.P(text), className="remark")


def empty(title: str, text: Node, *actions: Node) -> html.Section:
    return html.Section([html.H2(title), quiet(text), row(*actions)], className="card empty")


def button(label: Node, *, primary: bool = False, **options: Any) -> dmc.Button:
    return dmc.Button(
        label, **{"variant": "filled" if primary else "default", "size": "xs"} | options
    )


def does(command: str, **arguments: Any) -> dict[str, Any]:
    """For a button that sends one of `web.commands`."""
    return attributes(command=[command, arguments])


def link_button(label: str, href: str, *, primary: bool = False) -> dcc.Link:
    return dcc.Link(label, href=href, className="link-button primary" if primary else "link-button")


def download(label: str, name: str, **options: Any) -> dmc.Button:
    return button(label, **attributes(download=name), **options)


def table(
    head: Sequence[Node], rows: Iterable[Sequence[Node]], numeric: Sequence[int] = ()
) -> Node:
    """For a few rows. Long tables are grids."""

    def cells(kind: Any, values: Sequence[Node]) -> html.Tr:
        sides = ("number" if at in numeric else None for at in range(len(values)))
        return html.Tr([kind(v, className=side) for v, side in zip(values, sides, strict=True)])

    headings = [each or html.Span("Action", className="unseen") for each in head]
    body = html.Tbody([cells(html.Td, values) for values in rows])
    whole = html.Table([html.Thead(cells(html.Th, headings)), body])
    return html.Div(whole, className="table", tabIndex=0)


def tile(title: Node, value: Node, text: Node, action: Node = None) -> html.Div:
    parts = [html.H3(title), html.Div(value, className="figure"), quiet(text), action]
    return html.Div(parts, className="tile")


def chip(color: str) -> html.Span:
    return html.Span(className="chip", style={"background": color})
