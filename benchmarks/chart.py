"""The picture of the comparison and of the growth."""

from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .comparison import Row
from .growth import Point


def _scatter(axes: Axes, title: str, rows: list[Row]) -> None:
    for group in sorted({row.group for row in rows}):
        points = [(row.pari, row.ours) for row in rows if row.group == group and row.pari and row.ours]
        axes.loglog([point[0] for point in points], [point[1] for point in points], ".", label=group)
    ends = [min(*axes.get_xlim(), *axes.get_ylim()), max(*axes.get_xlim(), *axes.get_ylim())]
    axes.loglog(ends, ends, color="grey", linewidth=0.8, label="equal; we lose above it")
    axes.set(title=title, xlabel="PARI's default mode, seconds", ylabel="diophant, seconds")
    axes.legend(fontsize="small")


def draw(rows: list[Row], series: dict[str, list[Point]], path: Path) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "diophant", "font.size": 9})
    figure = Figure(figsize=(9, 10 if series else 4), layout="constrained")
    panels = list(figure.subplots(1 + len(series) // 2, 2, squeeze=False).flat)
    _scatter(panels[0], "Thue equations", [row for row in rows if row.case.kind == "equation"])
    _scatter(panels[1], "Class groups and units", [row for row in rows if row.case.kind == "field"])
    for axes, (name, points) in zip(panels[2:], series.items(), strict=True):
        sizes, memory = [point.size for point in points], axes.twinx()
        axes.loglog(sizes, [point.seconds for point in points], "o-")
        memory.plot(sizes, [point.mebibytes for point in points], "s:", color="grey")
        axes.set(xlabel=name, ylabel="seconds (solid)")
        axes.set_xticks(sizes[::2], [str(size) for size in sizes[::2]])
        axes.set_xticks([], minor=True)
        memory.set(ylabel="peak MiB (dotted)", ylim=(0, 1.2 * max(point.mebibytes for point in points)))
    figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)
