"""Tell the student how their variables were read."""

from collections.abc import Iterator

import numpy as np

from ..search.diagnosis import Diagnosis
from ..submission.choosing import SetAside
from ..submission.names import how_to_name
from ..submission.parameters import FLAGS, differ
from ..submission.workspace import Workspace
from .advice import parameter_text
from .differences import number_text


def about_variables(workspace: Workspace, diagnosis: Diagnosis, aside: SetAside) -> Iterator[str]:
    """Remark on the variables that were read in other units, were not used or were not found."""
    for name in FLAGS if not diagnosis.first_wrong and not diagnosis.other_runs else ():
        saved, true = workspace.numbers(name), diagnosis.right[name]
        if saved and all(differ(number, true) for number in saved):
            unit = not all(differ(saved[0] * scale, true) for scale in (1e-3, 1e-2, 1e6, 1e9))
            link = "was read as" if unit else "was not used, because the results are for"
            yield f"The file's {name} = {saved[0]:g} {link} {parameter_text(name, true, True)}."
    for step, origin in aside.unused.items():
        if step != "row":
            yield (
                f"The {origin} differs from the {step} of the exercise. A later step is right, so "
                f"the variable may hold something else. To check it, {how_to_name(step, 'NAME')}."
            )
    final = [step for step in ("I", "Zin") if step in diagnosis.answers]
    for step, others in aside.others.items():
        used = diagnosis.answers[step].name if step in diagnosis.answers else ""
        for name, other in list(
            {x.name: x for x in others if x.name != used and x.name in workspace.variables}.items()
        )[:3]:
            value = "" if other.value.shape else f" = {number_text(other.value, 7)}"
            yield f"`{name}`{value} was not used. If it is your {step}, {how_to_name(step, name)}."
    step, what = ("Zin", "impedance") if final else ("I", "current")
    if step not in final:
        yield f"If the {what} has another name, {how_to_name(step, 'NAME')}."


def unexpected_constants(workspace: Workspace, diagnosis: Diagnosis) -> list[str]:
    """Name the saved constants that are wrong by more than 1%, if they may be the cause."""
    right, derived = diagnosis.right, {"wrong-k", "wrong-eta", "wrong-dz", "wrong-constants"}
    if not diagnosis.unexplained and not derived & {*diagnosis.mistakes}:
        return []
    root, n = right.problem.eps_r**0.5, right.problem.n_segments
    expected = {name: [right[name]] for name in ("h", "a", "f", "k", "dz", "eps0", "mu0")}
    expected |= {"c": [right["c"], right["c"] / root], "eta": [right["eta"], right["eta"] * root]}
    expected |= {"omega": [2 * np.pi * right["f"]], "wavelength": [2 * np.pi / right["k"]]}
    remarks = []
    for role, values in expected.items():
        saved = {name: v for name, v in workspace.named(role).items() if not v.shape}
        if not any(np.isclose(v, values, rtol=0.01, atol=0).any() for v in saved.values()):
            remarks += [
                f"Your `{name}` is {number_text(value)}, but {values[0]:.6g} was expected."
                for name, value in saved.items()
                if complex(value) not in range(n + 2)
                and not value.imag  # not a loop's counter
                and name != "step"  # which may be that of the integration
            ][:1]
    return remarks
