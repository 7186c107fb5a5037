"""Whatever a program could import, call or pass by name in a release, it still can.

Run this file as a script to add the present names to the list.
"""

import inspect
from pathlib import Path

import backlay

RELEASED = Path(__file__).with_name("released_names.txt")


def is_ours(thing):
    home = thing.__name__ if inspect.ismodule(thing) else getattr(thing, "__module__", None)
    return isinstance(home, str) and home.partition(".")[0] == "backlay"


def names_in(path, thing):
    yield path
    if inspect.isfunction(thing):
        parameters = inspect.signature(thing).parameters
        yield from (f"{path}({name})" for name in parameters if name not in ("self", "cls"))
    elif inspect.isclass(thing) and is_ours(thing):
        for base in filter(is_ours, thing.__mro__):
            fields = dict.fromkeys(vars(base).get("__dataclass_fields__", ()))
            for name, member in (fields | dict(vars(base))).items():
                if name == "__init__" or not name.startswith("_"):
                    yield from names_in(f"{path}.{name}", member)
    elif inspect.ismodule(thing):
        for name, member in vars(thing).items():
            defined_here = getattr(member, "__module__", None) == thing.__name__
            if defined_here and not name.startswith("_"):
                yield from names_in(f"{path}.{name}", member)


def present_names():
    found = set()
    for name in backlay.__all__:
        found.update(names_in(name, getattr(backlay, name)))
    return found


def released_names():
    return set(RELEASED.read_text(encoding="utf-8").splitlines())


def test_no_released_name_has_gone():
    assert "Client.__init__(key)" in released_names()
    assert released_names() - present_names() == set()


if __name__ == "__main__":
    RELEASED.write_text("\n".join(sorted(released_names() | present_names())) + "\n", encoding="utf-8")
