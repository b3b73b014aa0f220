"""Reduced words of w0: convex orders, braid moves, and the search for simply braided words."""
