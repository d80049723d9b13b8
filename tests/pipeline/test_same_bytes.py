import os
import subprocess
import sys

import mdcad
from mdcad.pipeline.building import FORMATS

DESIGN = """
chord_error = "0.05 mm"
[pair]
kind = "gear_pair"
power = "0.1 kW"
speed = "1440 rpm"
module = "2 mm"
pinion_teeth = 17
gear_teeth = 18
face_width = "16 mm"
helix_angle = "15 deg"
"""


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_command_and_a_script_write_the_same_bytes(tmp_path):
    """They differ in folder, time, order of sets, workers, and in what the process has built before."""
    (tmp_path / "d.toml").write_text(DESIGN)
    command = [sys.executable, "-m", "mdcad", "build", "d.toml", "--formats", ",".join(FORMATS)]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONHASHSEED": "1"}, check=True, capture_output=True)
    mdcad.build(tmp_path / "d.toml", tmp_path / "again", formats=FORMATS)
    first, second = contents(tmp_path / "outputs" / "d"), contents(tmp_path / "again")
    assert {name.rpartition(".")[2] for name in first} == {
        *FORMATS,
        "glb",
        "csv",
        "json",
        "png",
        "toml",
        "mdcad-ledger",
    }
    assert all(first.values())
    assert [name for name in first | second if first.get(name) != second.get(name)] == []
