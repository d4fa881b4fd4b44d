"""Long computations, each in a process of its own that reports through the store."""
