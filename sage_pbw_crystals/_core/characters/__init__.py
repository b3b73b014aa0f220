"""Characters of representations: weight multiplicities, tensor products, branching, and simple characters."""
