import os
import shlex
import signal
import sys

import matplotlib
import pytest
from hypothesis import HealthCheck, settings

matplotlib.use("Agg")

# A shell's background job starts with Ctrl-C ignored, and some tests press it.
signal.signal(signal.SIGINT, signal.default_int_handler)

# Seeded and quick. The first example may compile a kernel, so there is no deadline.
settings.register_profile(
    "hcm",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("hcm")


@pytest.hookimpl(tryfirst=True)  # before -m chooses by these marks
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = set(getattr(item, "fixturenames", ()))
        if fixtures & {"dataset", "hif_folder"}:
            item.add_marker(pytest.mark.data)
        if "dataset" in fixtures:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def close_figures():
    """Close the figures that a test leaves open.

    pyplot warns when more than twenty are open, and that would fail any later test that treats
    warnings as errors.
    """
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):  # If it was never imported, none is open.
        pyplot.close("all")


def absent(reason):
    """Skip on a user's machine, and fail in CI, where all the data must be."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def dataset():
    """`dataset(name, full=False)` loads a data set that is on this machine, and never downloads."""
    import hcm

    loaded = {}

    def load(name, full=False):
        if not hcm.datasets.is_available(name):
            absent(f"{name} is not on this machine: set HCM_DATA, or run `make data`")
        if (name, full) not in loaded:
            loaded[name, full] = hcm.datasets.load(name, full=full)
        return loaded[name, full]

    return load


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """`run(command line)` runs hcm in an empty folder, and gives its status, output and errors."""
    from hcm.cli import main

    monkeypatch.chdir(tmp_path)

    def run(line):
        try:
            status = main(shlex.split(line))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run
