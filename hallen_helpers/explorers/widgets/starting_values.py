"""The check of an argument that sets where a slider starts."""

from ...model import arguments


def starting_value(name: str, value: object, span: tuple[float, float], unit: str) -> float:
    """Return a positive argument as a float, or refuse a value outside the range of its slider."""
    fix = f"a {name} in {unit}, from {span[0]:g} to {span[1]:g}"
    number = arguments.positive(name, value, fix)
    if not span[0] <= number <= span[1]:
        raise ValueError(f"{name}={number:g} is outside the range of this explorer. Give {fix}.")
    return number
