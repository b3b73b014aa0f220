"""Sage's objects to plain integers, and back."""

# A submodule of Sage that is imported before the top-level one runs into a circular import.
try:
    import sage.all
except ImportError:
    try:
        import sage.all__sagemath_modules  # noqa: F401
    except ImportError as error:
        raise ImportError(
            "sage_pbw_crystals needs SageMath: "
            "run 'make install SAGE=sage', or install its 'passagemath' extra"
        ) from error
