"""Sphinx settings. MathJax is copied in, so the manual needs no network. Each build draws the pictures."""

import logging
import sys
from pathlib import Path

from sage_pbw_crystals import __version__

sys.path.insert(0, str(Path(__file__).parent))
from gallery import draw_plots  # noqa: E402
from pictures import draw_chart, draw_pictures  # noqa: E402

project = html_title = "sage_pbw_crystals"
release = __version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline", "sphinx_copybutton"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sagecon"
nitpicky = True
nitpick_ignore = [("py:class", "ValueError"), ("py:mod", "pickle")]
autodoc_typehints = "none"
add_module_names = False
toc_object_entries_show_parents = "hide"
html_theme = "furo"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_show_copyright = False
copybutton_prompt_text = r"sage: |\.\.\.\.: "
copybutton_prompt_is_regexp = True


def session_lexer():
    from pygments.lexer import RegexLexer, bygroups, using
    from pygments.lexers.python import PythonLexer
    from pygments.token import Generic

    class SessionLexer(RegexLexer):
        """Input after Sage's prompts is Python, and all else is output."""

        tokens = {
            "root": [
                (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
                (r".*\n", Generic.Output),
            ]
        }

    return SessionLexer


def trim_docstring(app, what, name, obj, options, lines):
    """Leave out what the pages say once: a module's title, and the import that starts each example."""
    # Sage's cached methods put the path of their file in front.
    dropped = ("sage: from sage_pbw_crystals import", "File: ")
    lines[:] = [line for line in lines if not line.strip().startswith(dropped)]
    if what == "module":
        del lines[: lines.index("") if "" in lines else 0]


def setup(app):
    logging.getLogger("dot2tex").disabled = True  # Sage tries it out while it typesets a tableau
    folder = Path(app.srcdir) / "_build" / "pictures"
    folder.mkdir(parents=True, exist_ok=True)
    app.add_lexer("sagecon", session_lexer())
    app.connect("autodoc-process-docstring", trim_docstring)
    app.connect("builder-inited", lambda app: draw_pictures(folder))
    app.connect("builder-inited", lambda app: draw_plots())
    app.connect("builder-inited", lambda app: draw_chart(Path(app.srcdir) / "performance.rst", folder))
