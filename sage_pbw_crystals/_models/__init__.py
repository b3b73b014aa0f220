"""Other models of our crystals: how to recognise them, and how to convert their elements."""
