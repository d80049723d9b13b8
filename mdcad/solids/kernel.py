"""Loads the CAD kernel, and says what to install where it will not load."""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType

from mdcad.core.errors import OutputError

# What stands in for a module while the kernel loads.
_stand_ins: dict[str, ModuleType] = {}


def spare_viewer() -> None:
    """For a process of mdcad's own, which never opens CadQuery's viewer.

    The kernel imports all of VTK and uses none of it, which takes a third of its time. CadQuery imports the few
    modules of VTK that it needs by their own names.
    """
    _stand_ins["vtk"] = ModuleType("vtk")


def load_kernel() -> None:
    spared = {name: module for name, module in _stand_ins.items() if name not in sys.modules}
    sys.modules.update(spared)
    try:
        import_module("cadquery")
    except ImportError as error:
        advice = "Reinstall it with `pip install --force-reinstall cadquery`."
        if ".so" in str(error):
            advice = (
                "It needs the system's OpenGL and X libraries: `sudo apt install libgl1 libxrender1` on Debian"
                " and Ubuntu, `sudo dnf install mesa-libGL libXrender` on Fedora."
            )
        raise OutputError(f"the CAD kernel does not load ({error}). {advice}") from error
    finally:
        for name in spared:
            del sys.modules[name]
