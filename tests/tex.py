"""Run TeX, where it is installed."""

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
