import re
import shlex
from pathlib import Path

import pytest

from docs.generate import pages

ROOT = Path(__file__).parents[2]


def leads_somewhere(path, anchor):
    if not (anchor and path.exists()):
        return path.exists()
    headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
    return anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_reference_pages_are_up_to_date():
    stale = [
        path.name for path, text in pages().items() if not path.exists() or path.read_text(encoding="utf-8") != text
    ]
    assert stale == [], "run make docs"


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_lead_somewhere_and_python_runs(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    links = re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", text)
    assert [link for link in links if not leads_somewhere(page.parent / (link[0] or page.name), link[1])] == []
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)), {})


def test_the_tutorial_s_commands_run(run):
    text = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "toml":
            Path("drivetrain.toml").write_text(block, encoding="utf-8")
        for line in block.splitlines() if language == "sh" else ():
            assert run(*shlex.split(line, comments=True)[1:])[0] == 0, line
    named = re.findall(r"^\| `([\w.-]+)`", text, re.MULTILINE)
    assert len(named) > 3 and [name for name in named if not Path("outputs/drivetrain", name).exists()] == []
