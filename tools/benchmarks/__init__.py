"""Measure the speed of the solvers, the checker, the explorers and the site."""
