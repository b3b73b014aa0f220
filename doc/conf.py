"""Sphinx settings. The manual's pictures are drawn by the package at each build."""

from pathlib import Path

from sage_pbw_crystals import LusztigDataCrystal

project = "sage_pbw_crystals"
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "none"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_default_options = {"members": True}
add_module_names = False
toc_object_entries = False
html_show_copyright = False
html_theme_options = {"page_width": "1300px", "sidebar_width": "300px", "font_size": "16px"}


def draw_pictures(app):
    folder = Path(app.srcdir) / "_build" / "pictures"
    folder.mkdir(parents=True, exist_ok=True)
    pictures = {
        "graph": LusztigDataCrystal("B2").plot(depth=4),
        "polytope": LusztigDataCrystal("C2")((1, 1, 2, 1)).plot_mv_polytope(),
        "adjoint": LusztigDataCrystal("A2").highest_weight_crystal((1, 1)).plot(),
    }
    for name, picture in pictures.items():
        picture.save(str(folder / f"{name}.png"))


def skip_tuple_fields(app, what, name, obj, skip, options):
    return True if (getattr(obj, "__doc__", None) or "").startswith("Alias for field") else None


def public_signature(app, what, name, obj, options, signature, return_annotation):
    """Show what users pass, which is not what ``__init__`` gets once Sage has normalised it."""
    if what != "class" or not signature or name.endswith("BigAndSmallBrackets"):
        return None
    return "(cartan_type, word=None)" if "__classcall__" in vars(obj) else "", None


def setup(app):
    app.connect("autodoc-process-signature", public_signature)
    app.connect("builder-inited", draw_pictures)
    app.connect("autodoc-skip-member", skip_tuple_fields)
