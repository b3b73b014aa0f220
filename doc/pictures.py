"""The manual's pictures. ``polytope.png``, which the README shows, is a copy of the one drawn here for B3."""

from docutils import nodes
from docutils.core import publish_doctree
from matplotlib.figure import Figure

from sage_pbw_crystals import LusztigDataCrystal as L
from sage_pbw_crystals import LusztigDataKRCrystal


def draw_pictures(folder):
    pictures = {
        "graph": L("B2").plot(depth=4),
        "adjoint": L("A2").highest_weight_crystal((1, 1)).plot(),
        "basic": L(["A", 2, 1]).highest_weight_crystal((1, 0, 0)).plot(depth=4),
        "kirillov_reshetikhin": LusztigDataKRCrystal(["A", 2, 1], 1, 2).plot(edge_labels=True),
        "A2": L("A2")((1, 1, 2)).plot_mv_polytope(),
        "B2": L("B2")((2, 1, 1, 3)).plot_mv_polytope(),
        "G2": L("G2")((2, 1, 2, 0, 1, 1)).plot_mv_polytope(),
        "A3": L("A3")((2, 1, 1, 3, 1, 2)).plot_mv_polytope(),
        "B3": L("B3")((2, 2, 2, 1, 1, 2, 2, 1, 3)).plot_mv_polytope(),
    }
    for name, picture in pictures.items():
        picture.save(str(folder / f"{name}.png"))


def ratios_by_section(page):
    """Read the columns that are headed "Ratio", so that the tables are the chart's one source."""
    document = publish_doctree(page.read_text(), settings_overrides={"report_level": 5})
    for section in document.findall(nodes.section):
        ratios = []
        for table in section.findall(nodes.table):
            heading, *rows = ([cell.astext() for cell in row] for row in table.findall(nodes.row))
            columns = [k for k, name in enumerate(heading) if name.startswith("Ratio")]
            ratios += [float(row[k].replace(",", "")) for row in rows for k in columns if row[k]]
        if ratios:
            yield section[0].astext(), ratios


def draw_chart(page, folder):
    sections = dict(ratios_by_section(page))
    figure = Figure(figsize=(8, 1 + 0.45 * len(sections)), layout="constrained")
    axes = figure.subplots()
    for level, ratios in enumerate(sections.values()):
        axes.scatter(ratios, [level] * len(ratios), color="#0072b2", alpha=0.5, linewidths=0)
    axes.axvline(1, color="#d55e00", linewidth=1)
    axes.set(xscale="log", xlabel="times as fast as the peer", ylim=(len(sections) - 0.5, -0.5))
    axes.set_yticks(range(len(sections)), sections)
    axes.xaxis.set_major_formatter(lambda value, _: f"{value:,g}")
    axes.grid(axis="x", color="#dddddd")
    axes.set_axisbelow(True)
    axes.spines[["top", "right", "left"]].set_visible(False)
    figure.savefig(folder / "chart.png", dpi=130)
