"""Quadrature rules, special functions and Toeplitz solvers, which know nothing of antennas.

May import `model`.
"""
