"""Text, LaTeX and plots. Nothing here computes any mathematics."""
