"""The mathematics, on plain integers. Nothing here imports Sage."""
