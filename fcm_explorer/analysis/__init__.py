"""The recipe, the steps that follow it, and the store that keeps their results."""
