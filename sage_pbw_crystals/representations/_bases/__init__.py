"""
The mathematics of representations, on dictionaries of terms and apart from Sage's module classes.

``weighted`` says what a representation must provide. The other modules either provide it, or
use nothing else.
"""
