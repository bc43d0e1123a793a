"""Drive JupyterLab and the site in real browsers, for the tests and the benchmarks."""
