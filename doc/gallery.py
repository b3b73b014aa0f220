"""
Draw the figures of the gallery by running the lines of its page.

Each build of the manual draws the plots. The TikZ figures need TeX, so their images are committed, and
running this file redraws them.
"""

import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from sage_pbw_crystals._draw.tikz import document

MANUAL = Path(__file__).parent


def figures():
    """Yield the path of each image, and the value that ``figure`` has at that place of the page."""
    names, page = {}, (MANUAL / "gallery.rst").read_text()
    for code, image in re.findall(r"^    sage: (.*)|^\.\. image:: (.*)", page, re.MULTILINE):
        if code:
            exec(code, names)
        else:
            yield MANUAL / image, names["figure"]


def draw_plots():
    for path, figure in figures():
        if not isinstance(figure, str):
            figure.save(str(path))


def draw_tikz():
    for path, figure in figures():
        if isinstance(figure, str):
            with TemporaryDirectory() as folder:
                Path(folder, "figure.tex").write_text(document(str(figure), ""))
                for command in (
                    ["pdflatex", "-interaction=batchmode", "-halt-on-error", "figure.tex"],
                    ["pdftoppm", "-png", "-r", "120", "-singlefile", "figure.pdf", path.with_suffix("")],
                ):
                    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    draw_tikz()
