"""Compare the solvers with NEC-2, and test their error estimates."""
