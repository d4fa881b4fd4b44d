"""Speed, memory and agreement with the papers. Run `python -m benchmarks --help`."""
