import os
import signal
import subprocess
import sys
import threading
import time

import pytest
from conftest import solvers

import aspex

ENDLESS = "{ p(1..80) }."

pytestmark = pytest.mark.usefixtures("leaves_no_process")


def endless_control():
    control = aspex.Control(["0"])
    control.add(ENDLESS)
    control.ground()
    return control


def test_an_abandoned_iterator():
    answers = aspex.answers(text=ENDLESS)
    next(answers)
    assert solvers()
    del answers


def test_an_abandoned_iterator_leaves_the_program_usable():
    program = aspex.Program(text=ENDLESS)
    next(program.answers())
    assert program.count() == 2**80


def test_an_exception_in_a_callback():
    control = endless_control()
    with pytest.raises(ZeroDivisionError):
        control.solve(on_model=lambda model: 1 / 0)
    assert control.solve(on_model=lambda model: False).satisfiable


def test_ctrl_c():
    control = endless_control()
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        control.solve()
    assert control.count() == 2**80


def test_the_death_of_the_solver():
    before = solvers()
    program = aspex.Program(text=ENDLESS)
    (solver,) = set(solvers()) - set(before)
    os.kill(solver, signal.SIGKILL)
    with pytest.raises(aspex.Error, match="killed by signal 9"):
        program.count()


def test_a_killed_python_takes_its_solver_along():
    code = f"import aspex; p = aspex.Program(text={ENDLESS!r}); print(p._server._process.pid, flush=True); p.optima(0)"
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as python:
        solver = python.stdout.readline().decode().strip()
        python.kill()
    for _ in range(200):
        state = subprocess.run(["ps", "-o", "stat=", "-p", solver], capture_output=True, text=True, check=False).stdout
        if state.strip()[:1] in ("", "Z"):
            return
        time.sleep(0.05)
    pytest.fail("the solver is still running")
