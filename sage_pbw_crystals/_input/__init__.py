"""The readers of what users give: integers, text, Cartan types, nodes, weights and data."""
