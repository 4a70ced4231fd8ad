"""The manual's commands, design files and snippets are run, page by page, in the order in which they stand."""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import typer.main
from typer.testing import CliRunner

import gearwright
from gearwright import cli
from gearwright.calc import layouts
from gearwright.design.csv_files import read_linked

ROOT = Path(__file__).parents[1]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"))
}
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
PROGRAM = typer.main.get_command(cli.app)
COMMANDS = PROGRAM.commands
# What a snippet of a few tables is added to.
AROUND = {"layout": "reducer", "input": {"torque": 392, "speed": 4000}, "pair": [{"ratio": 2}]}


class Reader:
    """Follows one page in the current folder."""

    def __init__(self, capsys):
        self.capsys, self.printed, self.names = capsys, "", {}

    def follow(self, page):
        for block in BLOCK.finditer(page):
            named = re.findall(r"`([\w-]+\.toml)`", page[: block.start()])
            getattr(self, block[1] or "formula")(block[2], named[-1] if named else "design.toml")

    def sh(self, text, _):
        for line in text.splitlines():
            program, *words = shlex.split(line, comments=True)
            if program == "python":
                assert words[0] == "run.py" and f'"{words[1]}":' in (ROOT / "run.py").read_text()
            elif program == "gearwright" and words[0] == "show":
                COMMANDS[words[0]].make_context(words[0], words[1:])
            elif program == "gearwright":
                done = CliRunner().invoke(cli.app, words, catch_exceptions=False)
                assert done.exit_code == ("# exits with 1" in line), done.output
                self.printed += done.output
            else:
                assert program in ("pip", "apt")

    def toml(self, text, name):
        if "layout" in (keys := tomllib.loads(text)):
            Path(name).write_text(text, "utf-8")
            self.printed += json.dumps(gearwright.solve(gearwright.load(name)).results())
        else:
            gearwright.Design(**AROUND | keys)

    def csv(self, text, _):
        Path("curve.csv").write_text(text, "utf-8")
        assert read_linked({"vehicle": {"torque_curve": "curve.csv"}}, Path()) == []

    def python(self, text, _):
        exec(text, self.names)
        self.printed += self.capsys.readouterr().out

    def text(self, text, _):
        assert [line for line in text.splitlines() if line not in " ".join(self.printed.split())] == []

    def formula(self, text, _):
        assert "gearwright" not in text


@pytest.fixture
def reader(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return Reader(capsys)


def marked(name):
    """Of the pages that build a gearbox, only the README is quick."""
    if fea := "".join(re.findall(r"(?m)^gearwright fea .*", PAGES[name])):
        return pytest.param(name, marks=pytest.mark.needs("gmsh", *(["ccx"] if "--solve" in fea else [])))
    builds = re.search(r"(?m)^gearwright (build|draw) |gearwright\.(export|draw)\(", PAGES[name])
    return pytest.param(name, marks=[pytest.mark.slow] if builds and name != "README.md" else [])


@pytest.mark.parametrize("name", [marked(name) for name in sorted(PAGES) if BLOCK.search(PAGES[name])])
def test_a_page_does_what_it_says(reader, name):
    reader.follow(PAGES[name])


@pytest.mark.parametrize(
    "page",
    ["```sh\ngearwright calc --jsn\n```", "```toml\nmodul = 2\n```", "```text\nPasses\n```", "```python\nx\n```"],
)
def test_a_wrong_page_is_caught(reader, page):
    with pytest.raises((AssertionError, NameError, gearwright.DesignError)):
        reader.follow(page)


def test_the_layout_that_the_architecture_page_adds_is_sized_and_fits(reader, monkeypatch):
    reader.follow(PAGES["docs/architecture.md"])
    monkeypatch.setitem(layouts._LAYOUTS, "reducer", (reader.names["u_drive"], {"pair"}))
    solution = gearwright.solve(gearwright.Design(**AROUND | {"input": {"torque": 20, "speed": 1450}}))
    assert [shaft["stations"][0]["name"] for shaft in solution.results()["shafts"]] == ["end", "end"]
    assert gearwright.check(solution) == []


def test_every_link_leads_to_a_file_and_a_heading():
    broken = []
    for name, page in PAGES.items():
        for file, anchor in re.findall(r"\]\(([^)#:]*)#?([^)]*)\)", page):
            target = ((ROOT / name).parent / file if file else ROOT / name).resolve()
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8")) if anchor and target.is_file() else []
            anchors = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
            broken += [f"{name}: {file}#{anchor}"] * (not target.is_file() or anchor not in {"", *anchors})
    assert broken == []


def test_the_reference_has_every_command_flag_and_public_name():
    options = [option for command in (PROGRAM, *COMMANDS.values()) for option in command.params]
    flags = {flag for option in options for flag in option.opts if "--" in flag}
    assert set(re.findall(r"--[a-z][a-z-]+", PAGES["docs/commands.md"])) == flags
    assert set(re.findall(r"`gearwright (\w+)", PAGES["docs/commands.md"])) == set(COMMANDS)
    assert [name for name in gearwright.__all__ if f"`{name}" not in PAGES["docs/commands.md"]] == []


def test_a_wheel_holds_every_file_of_the_package(tmp_path):
    shutil.copytree(ROOT / "gearwright", tmp_path / "gearwright", ignore=shutil.ignore_patterns("__pycache__"))
    files = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*") if path.is_file()}
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    code = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("dist/*.whl"))) as wheel:
        assert files - set(wheel.namelist()) == set()
