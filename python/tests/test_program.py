import re
import subprocess
import sys
from pathlib import Path

import pytest

import aspex

COVER = "{ a; b; c }. :- not a, not b. :- not a, not c. #minimize { 3,a : a; 1,b : b; 1,c : c }."
TRIPS = (
    "1 { bus; train; car } 1. #minimize { 20@2 : bus; 60@2 : train; 70@2 : car; 9@1 : bus; 4@1 : train; 6@1 : car }."
)


def atoms(answers):
    return sorted(sorted(answer.atoms) for answer in answers)


def test_orders():
    result = aspex.optima(text=COVER, order="sum", limit=0)
    assert (result.status, result.complete, result.answers[0].costs) == ("OPTIMUM FOUND", True, [2])
    assert atoms(result.answers) == [["b", "c"]]
    assert atoms(aspex.answers(text=COVER, order="incl")) == [["a"], ["b", "c"]]
    assert atoms(aspex.front(text=TRIPS).answers) == [["bus"], ["train"]]


def test_an_assumption_restricts_the_rivals_and_a_query_does_not():
    assert atoms(aspex.optima(text=COVER + "#show b/0.", order="sum", assume=["a"]).answers) == [[]]
    assert aspex.optima(text=COVER, order="sum", query=["a"]).status == "UNSATISFIABLE"


def test_questions():
    assert aspex.count(text="{ p(1..n) }.", constants={"n": 20000}) == 2**20000
    assert sorted(aspex.consequences(text=COVER, mode="brave", order="incl")) == ["a", "b", "c"]
    assert aspex.consequences(text="a. :- a.", mode="cautious") is None
    first, second = aspex.diverse(text="{ p(1..6) }.", limit=2).answers
    assert len(set(first.atoms) ^ set(second.atoms)) == 6
    with aspex.Program(text=COVER) as program:
        assert program.frequencies(order="none") == {"a": 4, "b": 3, "c": 3}
        assert [(a.rank, a.costs) for a in program.ranked(2, order="sum").answers] == [(1, [2]), (2, [3])]
        assert len({tuple(answer.atoms) for answer in program.sample(3, order="none").answers}) == 3


def test_externals_and_cores():
    with aspex.Program(text="#external e. { a; b }. :- a, e. #show a/0. #show b/0.") as program:
        assert (program.count(), program.core(["a"])) == (4, None)
        program.assign_external("e", True)
        assert (program.count(), program.core(["b", "a"])) == (2, ["a"])
        program.assign_external("e", None)
        assert program.count() == 6
        program.release_external("e")
        program.assign_external("e", True)
        assert program.count() == 4


def test_errors_leave_the_program_loaded():
    with aspex.Program(text=COVER) as program:
        with pytest.raises(aspex.Error, match="no atom typo"):
            program.optima(assume=["typo"])
        with pytest.raises(TypeError, match="no option 'oder'"):
            program.optima(oder="sum")
        with pytest.raises(TypeError, match="list of literals"):
            program.optima(assume="a")
        assert program.count(order="none") == 5


def test_faults_in_source_code_have_their_place(tmp_path):
    (tmp_path / "-bad name.lp").write_text("a.\nb :- .. c.\n")
    with pytest.raises(aspex.Error, match=r"-bad name\.lp:2:"):
        aspex.optima(tmp_path / "-bad name.lp")
    with pytest.warns(aspex.AspexWarning, match="does not occur in any rule head"):
        aspex.optima(text="a :- b.")


def test_a_time_limit_is_never_silent():
    result = aspex.optima(text="{ p(1..60) }.", limit=0, time_limit=0.05)
    assert (result.status, result.complete) in [("SATISFIABLE", False), ("UNKNOWN", False)]
    with pytest.raises(aspex.Error, match="stopped before it had all answers"):
        list(aspex.answers(text="{ p(1..60) }.", time_limit=0.05))


def test_the_functions_need_no_clingo():
    code = "import sys; sys.modules['clingo'] = None; import aspex; print(aspex.count(text='{a}.')); aspex.Control"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert run.stdout == "2\n"
    assert "aspex.Control needs clingo 5.8" in run.stderr


def test_the_configurator_of_the_manual(capsys):
    page = (Path(__file__).parents[2] / "docs" / "python.md").read_text()
    code, printed = re.search(r"```python\n(.*?)```\n\n```text\n(.*?)```", page, re.DOTALL).groups()
    exec(code, {})
    assert capsys.readouterr().out == printed
