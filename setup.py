"""Build the compiled modules. All metadata is in pyproject.toml."""

from pathlib import Path

from setuptools import Extension, setup

setup(
    ext_modules=[
        Extension(
            ".".join(source.with_suffix("").parts),
            [source.as_posix()],
            depends=[
                included.as_posix()
                for folder in source.parents[:2]
                for included in sorted(folder.glob("*.pxi"))
            ],
            optional=True,  # without a C compiler the exact path serves
        )
        for source in sorted(Path("sage_pbw_crystals").rglob("*.pyx"))
    ]
)
