"""Build the compiled kernel. All metadata is in pyproject.toml."""

from setuptools import Extension, setup

kernel = Extension(
    "sage_pbw_crystals._core.kernel",
    ["sage_pbw_crystals/_core/kernel.pyx"],
    depends=["sage_pbw_crystals/_core/shortcuts.pxi"],
    optional=True,  # without a C compiler the exact path serves
)

setup(ext_modules=[kernel])
