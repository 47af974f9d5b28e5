"""The rows of the benchmark table, a module each."""
