import gc
import os
import subprocess

import pytest


def solvers():
    """Return the ids of this process's running solvers."""
    gc.collect()
    listing = subprocess.run(
        ["ps", "-Aww", "-o", "pid=,ppid=,args="], capture_output=True, text=True, check=True
    ).stdout
    rows = [line.split(None, 2) for line in listing.splitlines()]
    return [int(pid) for pid, parent, command in rows if int(parent) == os.getpid() and "--serve" in command]


@pytest.fixture
def leaves_no_process():
    before = solvers()
    yield
    assert set(solvers()) <= set(before)
