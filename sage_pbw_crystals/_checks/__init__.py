"""Checks that users run on a crystal: its axioms, and its agreement with another model."""
