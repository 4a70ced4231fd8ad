import gc

import designs
import pytest
from programs import what_to_install

from gearwright.assemblies.model import place

gc.set_threshold(50_000)  # as the commands do
MISSING = "Missing program: "


def pytest_addoption(parser):
    parser.addoption("--require-programs", action="store_true", help="fail, rather than skip, if a program is missing")


def is_a_slow_case(item):
    marker = item.get_closest_marker("slow_except")
    return marker and any(item.callspec.params[name] not in quick for name, quick in marker.kwargs.items())


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("needs") or is_a_slow_case(item):
            item.add_marker("slow")


def pytest_runtest_setup(item):
    programs = [program for marker in item.iter_markers("needs") for program in marker.args]
    if advice := "\n".join(MISSING + line for line in map(what_to_install, programs) if line):
        if item.config.getoption("--require-programs"):
            pytest.fail(advice, pytrace=False)
        pytest.skip(advice)


def pytest_terminal_summary(terminalreporter):
    reasons = "\n".join(report.longrepr[2] for report in terminalreporter.stats.get("skipped", ()))
    if advice := {line.partition(MISSING)[2] for line in reasons.splitlines() if MISSING in line}:
        terminalreporter.section("tests were skipped for a missing program", yellow=True)
        terminalreporter.line("\n".join(sorted(advice)))


@pytest.fixture(scope="session")
def dual_clutch():
    return place(designs.example("dual-clutch"))


@pytest.fixture(scope="session")
def reducer():
    """Two stages to break on purpose, pinned so that a change in sizing does not move their parts."""
    pairs = {"teeth": [26, 103], "module": 1.5, "width": 39}, {"teeth": [27, 82], "module": 2.25, "width": 34}
    pins = {"intermediate": {"joints": {"2": "integral"}}, "output": {"seats": {"2": 55, "rear": 50}}}
    return place(designs.reducer(*pairs, torque=60, gears={"helix": 15, "crowned": True}, shaft=pins))
