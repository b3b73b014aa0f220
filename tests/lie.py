"""The program LiE: the oracle and the peer for multiplicities."""

import re
import shutil
import subprocess

INSTALLED = shutil.which("lie") is not None


def _ask(function, name, *weights):
    arguments = ",".join([*(str(list(weight)) for weight in weights), name])
    program = f"maxobjects 999999\n{function}({arguments})\n"
    return subprocess.run(["lie"], input=program, capture_output=True, text=True, check=True).stdout


def _polynomial(text):
    terms = re.findall(r"(\d+)X\[([\d,]+)\]", re.sub(r"\s", "", text))
    return {tuple(map(int, weight.split(","))): int(count) for count, weight in terms}


def multiplicity(name, highest, weight):
    return int(_ask("dom_char", name, highest, weight).split()[-1])


def dominant_multiplicities(name, highest):
    return _polynomial(_ask("dom_char", name, highest))


def tensor_product(name, first, second):
    return _polynomial(_ask("tensor", name, first, second))


def plain(multiplicities):
    """Our answer, in the same form."""
    return {tuple(map(int, weight.to_vector())): count for weight, count in multiplicities.items()}
