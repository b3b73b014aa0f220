"""Root systems: Dynkin diagrams, packed roots, and their rank 2 subsystems."""
