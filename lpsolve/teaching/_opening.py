"""The start of an explanation: the standard form. Also the classical tableau."""

import math

import numpy as np

from lpsolve.teaching._blocks import GLUE, INDENT, Block, Heading, Paragraph, Table
from lpsolve.teaching._numbers import Numbers, Style
from lpsolve.teaching._position import Position
from lpsolve.teaching._standard_form import StandardForm


def standard_form(form: StandardForm, style: Style) -> list[Block]:
    slacks = "Each row gets a slack variable, which makes it an equation."
    if (form.original.row_lower == form.original.row_upper).any():
        slacks += " An equation's own slack must end at 0."
    sense = "maximize" if form.model.maximize else "minimize"
    if style.is_large:
        size = f"{form.m:,} rows and {form.n:,} columns"
        words = f"The model has {size}, too many to write out; it is to {sense}. {slacks}"
        return [Heading("Standard form"), Paragraph(words)]
    constant = f" {'-' if form.offset < 0 else '+'} {style.number(abs(form.offset))}"
    lines = [f"{sense} {style.linear(form.c, form.names)}{constant if form.offset else ''}"]
    for name, row, b in zip(form.model.row_names, form.A, form.b, strict=True):
        lines.append(f"{name}: {style.linear(row, form.names)} ={GLUE}{style.number(b)}")
    lines += _bounds(form, style)
    return [
        Heading("Standard form"),
        Paragraph(slacks),
        *(Paragraph(line, INDENT) for line in lines),
    ]


def _bounds(form: StandardForm, style: Style) -> list[str]:
    groups: dict[tuple[str, str], list[str]] = {}
    for name, lower, upper in zip(form.names, form.lower, form.upper, strict=True):
        least, most = style.number(lower), style.number(upper)
        if lower == upper:
            around = "", f" = {least}"
        elif lower == -math.inf:
            around = "", " free" if upper == math.inf else f" <= {most}"
        else:
            around = ("", f" >= {least}") if upper == math.inf else (f"{least} <= ", f" <= {most}")
        groups.setdefault(around, []).append(name)
    return [f"{before}{', '.join(names)}{after}" for (before, after), names in groups.items()]


def first_basis(position: Position, style: Style) -> Paragraph:
    words = (
        "The slacks are the first basis: B is their columns, and the equations give their values. "
        f"The other variables rest on a bound. The objective is {style.number(position.objective)}."
    )
    if outside := [position.form.names[j] for j in position.basic if position.violation(j)]:
        words += f" This point is infeasible: it puts {style.listing(outside)} out of bounds."
    return Paragraph(words)


def tableau(position: Position) -> Numbers:
    """B^-1 A and the basic values; below, the reduced costs and the present objective."""
    rows = [[*position.row(i), position.x[j]] for i, j in enumerate(position.basic)]
    goal = position.objective if position.phase == 2 else position.infeasibility
    return np.array([*rows, [*position.d, goal]], object)


def tableau_table(position: Position, style: Style) -> Table:
    labels = [position.form.names[j] for j in position.basic]
    labels.append("d = c - z" if position.phase == 2 else "phase 1 d")
    rows = zip(labels, style.matrix(tableau(position)), strict=True)
    return Table(["tableau", *position.form.names, "value"], [[name, *row] for name, row in rows])
