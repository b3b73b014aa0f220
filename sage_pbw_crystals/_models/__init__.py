"""Other models of our crystals. Each way to convert is a module, listed in ``conversions``."""
