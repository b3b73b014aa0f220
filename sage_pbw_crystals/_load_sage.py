"""Import Sage's top-level module, as a submodule imported first runs into a circular import."""

try:
    import sage.all
except ImportError:
    try:
        import sage.all__sagemath_modules  # noqa: F401
    except ImportError as error:
        raise ImportError(
            "sage_pbw_crystals needs SageMath: install it with 'sage -pip', or with its 'passagemath' extra"
        ) from error
