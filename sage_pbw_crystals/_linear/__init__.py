"""The plumbing of the algebra: its scalars, the gate for its terms, and its jobs for the core."""
