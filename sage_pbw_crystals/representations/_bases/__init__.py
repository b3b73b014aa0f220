"""The mathematics of representations, on dictionaries of terms. All of it is written against ``weighted``."""
