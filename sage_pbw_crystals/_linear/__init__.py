"""The plumbing of the algebra: coefficients, and jobs for the core."""
