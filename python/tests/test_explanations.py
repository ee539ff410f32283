from clingo import Function

import aspex

BIKE = """1 { frame(steel; carbon) } 1. { rack }.
:- frame(F), rack, F != steel.
#minimize { 600 : frame(carbon) }.
"""


def places(requirements):
    return [(r.file, r.line, r.bindings) if r.file else r.text for r in requirements]


def test_why_a_value_is_greyed_out():
    with aspex.Program(text=BIKE) as bike:
        assert bike.explain(assume=["rack"]) is None
        judgement = bike.why_not("frame(carbon)", assume=["rack"])
        assert judgement.verdict == "impossible"
        assert places(judgement.conflict.requirements) == [("<text>", 2, {"F": "carbon"}), "rack"]
        assert places(bike.why_not("frame(carbon)", assume=["rack"], blame=["<text>:1"]).conflict.requirements) == [
            "rack"
        ]
        judgement = bike.why_not("frame(carbon)", order="sum")
        assert (judgement.verdict, judgement.best.costs, judgement.better.costs) == ("dominated", [600], [0])


def test_the_functions():
    conflict = aspex.explain(text="a. :- not b, a. #defined b/0.")
    assert (conflict.minimal, conflict.requirements[0].underivable) == (True, ["b"])
    assert aspex.explain(text="a :- not a.").odd_loop == ["a"]
    assert aspex.why_not(text=BIKE + "#show.", literal="not rack").verdict == "optimal"
    ways = aspex.relax(text=BIKE, limit=0, assume=["rack", "frame(carbon)"], order="sum")
    assert sorted(way.answer.costs for way in ways) == [[0], [600], [600]]
    assert all(way.minimal and way.optimal and len(way.violated) == 1 for way in ways)


def test_a_control_names_hidden_atoms_in_ground_constraints():
    control = aspex.Control()
    control.add("{ a; b }. :- a, b. #show.")
    control.ground()
    judgement = control.why_not((Function("a"), True), assume=[(Function("b"), True)])
    assert [r.text for r in judgement.conflict.requirements] in ([":- a, b.", "b"], [":- b, a.", "b"])
    assert control.optima(0).answers[0].atoms == []
