"""Run TeX, where it is installed, and read the formulas that we write for it."""

import re
import shutil
import subprocess

import pytest


def _has(program, *files):
    found = (
        shutil.which(program) and subprocess.run(["kpsewhich", *files], capture_output=True, text=True).stdout
    )
    return bool(found) and len(found.split()) == len(files)


needs_tikz = pytest.mark.skipif(not _has("pdflatex", "tikz.sty"), reason="pdflatex or TikZ is not installed")
needs_all_of_tex = pytest.mark.skipif(
    not _has("lualatex", "tikz.sty", "beamer.cls", "luaotfload.sty") or not shutil.which("pdfinfo"),
    reason="lualatex, beamer or poppler is not installed",
)


def compiled(path, engine="pdflatex"):
    """What TeX prints as it compiles a file."""
    done = subprocess.run(
        [engine, "-halt-on-error", path.name], cwd=path.parent, capture_output=True, input=b""
    )
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
    return done.stdout.decode(errors="replace")


def as_python(code):
    """Return a formula with subscripts of digits as Python. A prime becomes the ending _new."""
    code = re.sub(r"([cm])('?)_\{(\d+)\}", lambda found: found[1] + found[3] + "_new" * bool(found[2]), code)
    code = re.sub(r"\\varepsilon\S*", "epsilon", code).replace(r"\quad {}", "").replace("\\", "")
    return re.sub(r"(\d)(?=[cmn])", r"\1*", " ".join(code.split()))


def equations(display):
    """Return the equations in the rows of an alignment, as Python."""
    rows = display.replace("\\\\\n& \\quad", "\\quad").removeprefix("& ").split("\\\\\n& ")
    return [as_python(row) for row in rows if r"\mathbf" not in row]
