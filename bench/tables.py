"""Prints Markdown tables, and records the figures in them that miss their targets."""

from collections.abc import Sequence

misses: list[str] = []


def judged(text: str, holds: bool) -> str:
    """Returns the text of a cell, in bold if its target is missed."""
    if holds:
        return text
    misses.append(text)
    return f"**{text}**"


def at_most(value: float, target: float, digits: int = 0, unit: str = "") -> str:
    """Returns a cell with a figure and its upper limit."""
    return judged(f"{value:,.{digits}f}{unit} ({target:,g}{unit})", value <= target)


def table(title: str, head: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print(f"\n{title}\n")
    for row in [head, ["---"] * len(head), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)
