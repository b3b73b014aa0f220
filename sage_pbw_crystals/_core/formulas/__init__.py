"""Closed formulas for maps that are made of braid moves, found through their subtraction-free lifts."""
