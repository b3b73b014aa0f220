"""
Run Sage's doctester, and show a dot for each file that passes. All that it says of the others is shown.

The arguments are the doctester, and then the files and folders to test.
"""

import re
import subprocess
import sys
from pathlib import Path

PASSED = re.compile(r"\s+\[(\d+) tests?, [\d.]+ ?s( wall)?\]\s*")


def files_with_examples(names):
    for path in map(Path, names):
        if not path.exists():
            sys.exit(f"there is no file {path}")
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if file.suffix in (".py", ".rst") and re.search(r"(?m)^\s*sage: ", file.read_text("utf-8")):
                yield str(file)


def main(doctester, *names):
    if not (files := list(files_with_examples(names))):
        sys.exit(f"there is no doctest in {' '.join(names)}")
    command = [doctester, "-p", "2", "--force-lib", "--environment=quiet_doctests", *files]
    kept, examples = [], 0
    print("Doctests ", end="", flush=True)
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as run:
        for line in run.stdout:
            if passed := PASSED.fullmatch(line):
                examples += int(passed[1])
                kept.pop()  # the line that names the file
                print(".", end="", flush=True)
            else:
                kept.append(line)
    if run.returncode or not examples:
        sys.exit("\n" + "".join(kept) + "The doctests FAILED.")
    print(f"\n{examples} examples passed, in {len(files)} file{'s' * (len(files) != 1)}")


main(*sys.argv[1:])
