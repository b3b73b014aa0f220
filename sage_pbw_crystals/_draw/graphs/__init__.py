"""
Figures of the crystal graph, with neither graphviz nor TeX.

``layers`` finds the vertices and orders them, and ``geometry`` gives them places. ``plot`` and ``tikz`` then
only measure the labels and draw. ``marks`` reads the options that both take.
"""
