"""Prints a Markdown table, a row at a time. A figure has a value for each round."""

import numpy as np
from numpy.typing import ArrayLike


def heading() -> None:
    """Start the table."""
    print("| what | median (least to most) | goal | verdict |\n|---|---|---|---|", flush=True)


def spread(figure: ArrayLike, digits: int = 0, unit: str = "") -> str:
    """Return a figure's median and its range."""
    least, middle, most = (f"{value:,.{digits}f}" for value in np.percentile(np.asarray(figure, float), (0, 50, 100)))
    return f"{middle} {unit}".rstrip() + f" ({least} to {most})"


def verdict(met: ArrayLike) -> str:
    """Take whether each round met the goal. There is a verdict only if all agree."""
    return "met" if np.all(met) else "too close to call" if np.any(met) else "**missed**"


def row(what: str, measured: str, goal: str = "", met: ArrayLike | None = None) -> None:
    """Print one."""
    print(f"| {what} | {measured} | {goal} | {'' if met is None else verdict(met)} |", flush=True)
