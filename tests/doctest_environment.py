"""The global names that doctests see: those of a Sage session, on either Sage."""
# ruff: noqa: F403, I001

try:
    from sage.all import *
except ImportError:
    from sage.all__sagemath_repl import *
    from sage.all__sagemath_modules import *
    from sage.all__sagemath_combinat import *
    from sage.all__sagemath_graphs import *
    from sage.all__sagemath_polyhedra import *
    from sage.all__sagemath_plot import *
    from sage.symbolic.ring import SR as SR
