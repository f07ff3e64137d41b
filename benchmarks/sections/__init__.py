"""The sections of docs/performance.md. Each function measures one and returns its text."""
from collections.abc import Callable
from importlib import import_module

# In the page's order, as MODULE.FUNCTION. The function names the section.
ORDER = [
    "machine.machine",
    "vector.vector",
    "screening.sizes",
    "screening.kernels",
    "packed.packed",
    "host.host",
    "routines.numeric",
    "exhaustive.exhaustive",
    "exhaustive.growth",
    "design.design",
    "ideal.ideal",
    "constraints.constraints",
    "scanner.scanner",
    "bound.bound",
    "assess.assess",
    "plan.plan",
    "resources.scale",
    "resources.start",
]
ALL: dict[str, Callable[[], str]] = {
    name: getattr(import_module(f"sections.{module}"), name) for module, name in (each.split(".") for each in ORDER)}
