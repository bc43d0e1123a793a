"""Commands for maintainers: refreshing the notebooks, benchmarks and validation."""
