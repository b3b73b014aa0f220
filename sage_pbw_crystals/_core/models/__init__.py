"""The coordinates of other models of B(infinity), and elements on which to test a conversion."""
