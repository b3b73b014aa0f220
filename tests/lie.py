"""The program LiE: the oracle and the peer for multiplicities."""

import re
import shutil
import subprocess

INSTALLED = shutil.which("lie") is not None


def run(program):
    text = f"maxobjects 999999\n{program}\n"
    return subprocess.run(["lie"], input=text, capture_output=True, text=True, check=True).stdout


def call(function, name, *weights):
    return f"{function}({','.join([*(str(list(weight)) for weight in weights), name])})"


def branching(name, highest, nodes):
    """The weights of the answer are those of the Levi's own type, and then of its centre."""
    roots = [[int(i == j) for j in range(1, len(highest) + 1)] for i in nodes]
    return f"branch({list(highest)},Cartan_type({roots},{name}),res_mat({roots},{name}),{name})"


def polynomial(text):
    terms = re.findall(r"(\d+)X\[([-\d,]+)\]", re.sub(r"\s", "", text))
    return {tuple(map(int, weight.split(","))): int(count) for count, weight in terms}


def number(text):
    return int(text.split()[-1])


def multiplicity(name, highest, weight):
    return number(run(call("dom_char", name, highest, weight)))


def dominant_multiplicities(name, highest):
    return polynomial(run(call("dom_char", name, highest)))


def tensor_product(name, first, second):
    return polynomial(run(call("tensor", name, first, second)))


def plain(multiplicities):
    """Our answer, in the same form."""
    return {tuple(map(int, weight.to_vector())): count for weight, count in multiplicities.items()}
