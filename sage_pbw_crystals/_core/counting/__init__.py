"""Counting and listing: Kostant partitions, B(lambda) and its subsets."""
