import random
import threading

import clingo
import pytest
from clingo import Function, Number

import aspex


def grounded(text, *arguments):
    control = aspex.Control(arguments)
    control.add(text)
    control.ground()
    return control


def atom(name, *numbers):
    return Function(name, [Number(number) for number in numbers])


def random_step(rng, step):
    def literal():
        return rng.choice(["", "not "]) + f"{rng.choice('pqe')}({rng.randint(0, step)},{rng.randint(1, 2)})"

    rules = [f"{{ p({step},1..2) }}. #external e({step},1..2)."]
    rules += [f"q({step},{rng.randint(1, 2)}) :- {literal()}, {literal()}." for _ in range(3)]
    rules += [
        f":- {literal()}, {literal()}, {literal()}.",
        f":~ {literal()}. [{rng.randint(1, 3)}@{rng.randint(0, 1)},{step}]",
    ]
    return "\n".join(rules)


def session(make, seed):
    """Return the optimal answer sets after each of a random series of calls."""
    rng, seen = random.Random(seed), []
    control = make(["0", "--opt-mode=optN", "-Wnone"])
    for step in range(3):
        control.add(f"s{step}", [], random_step(rng, step))
        control.ground([(f"s{step}", [])])
        for _ in range(3):
            control.assign_external(atom("e", rng.randint(0, step), rng.randint(1, 2)), rng.choice([True, False, None]))
            assumed = [(atom("p", rng.randint(0, step), rng.randint(1, 2)), rng.random() < 0.5) for _ in range(2)]
            with control.solve(assumed, yield_=True) as handle:
                optima = [
                    (sorted(m.symbols(shown=True)), sum(m.cost)) for m in handle if m.optimality_proven or not m.cost
                ]
                seen.append((sorted(optima), handle.get().satisfiable))
    return seen


@pytest.mark.parametrize("seed", range(40))
def test_random_calls_agree_with_clingo(seed):
    assert session(aspex.Control, seed) == session(clingo.Control, seed)


def test_models():
    control = grounded("{ a }. :- not a. b :- a. { c }. :- c. #show a/0. #show t : b. :~ a. [2@3]")
    with control.solve(yield_=True) as handle:
        model = handle.model()
        assert (str(model), model.cost, model.priority) in [("a t", [2], [3]), ("t a", [2], [3])]
        assert sorted(model.symbols(atoms=True)) == [atom("a"), atom("b")]
        assert model.contains(atom("b"))
        assert model.is_true(-control.symbolic_atoms[atom("c")].literal)


def test_the_facts_of_each_step_are_shown_as_in_clingo():
    def models(make):
        control, seen = make(["0"]), []
        for step, facts in enumerate([r'f("a\"b\\c\n", (1,), -g(#sup)). -h.', 'f("é", (), ""). { c }.']):
            control.add(f"s{step}", [], facts)
            control.ground([(f"s{step}", [])])
            control.solve(on_model=lambda model: seen.append(sorted(model.symbols(shown=True))))
        return sorted(seen)

    assert sorted(map(len, models(clingo.Control))) == [2, 3, 4]
    assert models(aspex.Control) == models(clingo.Control)


def test_a_model_adds_a_clause():
    found = []

    def on_model(model):
        found.append(model.contains(atom("a")))
        model.context.add_clause([(atom("a"), not found[0])])

    grounded("{ a; b; c }.", "0").solve(on_model=on_model)
    assert found[1:] == [not found[0]] * 4


def test_no_atom_steers():
    found = []
    grounded("{ _query }. _optimize(1,1,incl).", "0").solve(on_model=lambda m: found.append(len(m.symbols(shown=True))))
    assert sorted(found) == [1, 2]


def test_cores():
    control, cores = grounded("{ a; b; c }. :- a, b."), []
    assert control.solve([(atom(name), True) for name in "abc"], on_core=cores.append).unsatisfiable
    assert sorted(cores[0]) == sorted(control.symbolic_atoms[atom(name)].literal for name in "ab")


def test_an_asynchronous_search_is_interrupted():
    control, begun = grounded("{ p(1..80) }.", "0"), threading.Event()
    with control.solve(on_model=lambda model: begun.set(), async_=True) as handle:
        assert begun.wait(20)
        assert not handle.wait(0.01)
        control.interrupt()
        assert handle.get().interrupted
    assert control.statistics["summary"]["models"]["enumerated"] >= 1


def test_orders_and_preferences():
    rules = "{ a; b; c }. :- not a, not b. :- not a, not c."
    control = grounded(rules + "#preference(few,subset) { a; b; c }. #optimize(few).")
    assert sorted(sorted(answer.atoms) for answer in control.optima(0).answers) == [["a"], ["b", "c"]]
    assert control.count(assume=[(atom("a"), False)]) == 1
    assert grounded(rules + "#minimize { 1,a : a; 1,b : b; 1,c : c }.").count(order="incl") == 2


def test_what_it_cannot_do_is_refused_by_name():
    with pytest.raises(NotImplementedError, match="propagators"):
        aspex.Control().register_propagator(object())
    with pytest.raises(aspex.Error, match="theory atoms"):
        grounded("#theory t { e { }; &a/0 : e, any }. &a { }.").solve()


def test_lower_bounds_rise_to_the_optimum_under_cores():
    control = grounded("1 { p(X); q(X) } :- X=1..9. :~ p(X). [2,p,X] :~ q(X). [3,q,X]", "--opt-strategy=usc")
    bounds = []
    control.solve(on_unsat=bounds.append)
    assert bounds[-1] == [18]
    assert bounds == sorted(bounds)


def test_methods_that_replace_clingos_have_docstrings():
    """clorm adds these docstrings to its own, and cannot be imported if one is missing."""
    replaced = [name for name in vars(aspex.Control) if not name.startswith("_") and hasattr(clingo.Control, name)]
    assert "assign_external" in replaced
    assert [name for name in replaced if not getattr(aspex.Control, name).__doc__] == []


@pytest.mark.parametrize("mode", ["brave", "cautious"])
def test_consequences_come_as_estimates(mode):
    control = grounded("sure. 1 { p(1..9) } 1. :- p(9).", f"--enum-mode={mode}")
    atoms = {symbolic.symbol: symbolic.literal for symbolic in control.symbolic_atoms}
    models = []
    control.solve(on_model=models.append)
    *estimates, final = models
    assert set(final.symbols(shown=True)) == (atoms.keys() - {atom("p", 9)} if mode == "brave" else {atom("sure")})
    assert [model.number for model in models] == list(range(1, len(models) + 1))
    assert estimates
    for model in models:
        verdicts = {symbol: model.is_consequence(literal) for symbol, literal in atoms.items()}
        assert (None in verdicts.values()) == (model is not final)
        assert all(verdict in (None, final.contains(symbol)) for symbol, verdict in verdicts.items())
        shown = {symbol for symbol, verdict in verdicts.items() if verdict or (verdict is None and mode == "cautious")}
        assert set(model.symbols(shown=True)) == shown


def test_consequences_can_be_stopped_at_an_estimate():
    result = grounded("1 { p(1..9) } 1.", "--enum-mode=brave").solve(on_model=lambda model: False)
    assert result.satisfiable
    assert not result.exhausted
