"""The converged solution: Hallén's equation with the exact kernel, solved to a tolerance.

It is the method of moments with polynomials of high degree as basis functions. The user gives
no number of segments, because the degree rises until the result stops changing. The section
"The converged solution" of docs/numerics.md has the equations. The modules, in order:

- `expansion`: the basis functions on one arm, which is half of a wire.
- `mesh`: how an arm is divided into elements.
- `kernel_table`: the exact kernel, in a form that is quick to evaluate.
- `self_potentials`, `potentials`: the integral of each basis function times the kernel, on its
  own wire and on a wire close to it.
- `point_sources`: a few point sources that have the same field as a wire, seen from a distance.
- `parallel`: the matrix for one wire or for several parallel wires.
- `coupling`: a quicker way to solve that system when the wires are well apart.
- `system`: the end conditions, and interpolation over a band of frequencies.
- `collocation`: the special case of one centre-fed dipole.
- `refinement`: raising the degree, and the error estimate.
- `solution`, `convergence`: the result, and `converged`.
- `sweeps`, `resonance`, `reception`: what is built on them.

May import `model`, `numerics`, `equation` and `results`.
"""
