"""Tie every number in a lesson's text to the results of that notebook.

The notebook ``NAME.ipynb`` has a file ``tests/lessons/NAME.py``, which quotes the text::

    def numbers(says, given, nb):
        says("differ by a factor of {}", abs(nb.gap[0] / nb.sampled[0]))
        says("the impedance falls to {} Ω", hh.solve(nb.dipole, nb.f, 301).impedance)
        says("is below {}%", up(100 * nb.error))
        given("N = 7", "b/a = 2.3")

``says`` requires that each ``{}`` in the text is the value, rounded to the digits that the text
shows. A complex value stands for ``a + jb``. A bound is rounded with ``up`` or ``down``.
``given`` is for numbers that are not results, such as settings and published values. A phrase
applies wherever it occurs, and it must occur. A number that is in no phrase fails the test.
Use ``assert`` for a statement that has no number. ``nb`` is a ``results.Results``.

``python -m tools.lesson_numbers NOTEBOOK`` lists what is wrong or not yet tied, in the plain form
of the text that the phrases use. With ``--falsify`` it also changes each number in turn, and lists
the changes that would not be noticed.
"""

from tools.lesson_numbers.ties import down, up

__all__ = ["down", "up"]
