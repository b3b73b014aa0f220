"""Sage's objects and typed input to plain integers, and back."""
