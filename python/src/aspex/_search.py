"""One call of `Control.solve`: the requests that it takes, and the callbacks that it makes."""

import hashlib
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass, field

from clingo import ModelType, SolveResult

from ._model import Atoms, Model, Setting
from ._server import Message, Server

# The bits of clingo's results.
SATISFIABLE, UNSATISFIABLE, EXHAUSTED, INTERRUPTED = 1, 2, 4, 8

_TYPES = {"brave": ModelType.BraveConsequences, "cautious": ModelType.CautiousConsequences}


@dataclass
class Search:
    """A model's callback may add a clause. The search then starts again with it, and passes over what it has given."""

    server: Server
    atoms: Atoms
    options: dict[str, str]  # clingo's, by name
    assumptions: list[int]
    projected: Sequence[int]  # the atoms of #project
    on_model: Callable[[Model], bool | None] | None
    on_unsat: Callable[[Sequence[int]], None] | None
    wants_core: bool

    models: int = 0
    optimal: int = 0
    last: Model | None = None
    core: list[int] | None = None
    done: Message = field(default_factory=dict)  # the summary of the latest request
    exhausted: bool = False
    interrupted: bool = False

    _request: int = 0
    _clauses: list[list[int]] = field(default_factory=list)
    _given: set[bytes] = field(default_factory=set)
    _lower: list[int] = field(default_factory=list)

    def interrupt(self) -> None:
        """Stop the search. Any thread may call it."""
        self.interrupted = True
        self.server.cancel(self._request)

    def result(self) -> SolveResult:
        found = SATISFIABLE if self.models else UNSATISFIABLE * self.exhausted
        return SolveResult(found | EXHAUSTED * self.exhausted | INTERRUPTED * (self.interrupted and not self.exhausted))

    def run(self) -> Generator[Model, None, None]:
        again = True
        while again and not self.interrupted:
            again = yield from self._attempt()
        if self.last and self.exhausted and self.last.cost and self.options["opt-mode"].startswith("opt"):
            self.last._answer = self.last._answer | {"Proven": True}
            if self.options["opt-strategy"].startswith("usc"):  # clingo's last bound is then the optimum
                self._note_lower(self.last.cost)

    def _note_lower(self, lower: list[int]) -> None:
        if self.on_unsat and lower != self._lower:
            self._lower = lower
            self.on_unsat(lower)

    def find_core(self) -> list[int]:
        if self.core is None:
            request = {"Op": "solve", "Options": ["--order=none"], "Assume": self.assumptions, "Core": True}
            self.core = self.server.call(request).get("Core", self.assumptions)
        return self.core

    def _attempt(self) -> Generator[Model, None, bool]:
        """Give the new models of one request, and return whether a clause has cut it short."""
        clauses = len(self._clauses)
        options = self.options | ({"models": "0"} if clauses else {})
        self._request = self.server.begin(
            {
                "Op": "solve",
                "Like": "clingo",
                "Options": [f"--{name}={value}" for name, value in options.items()],
                "Assume": self.assumptions,
                "Clauses": self._clauses,
                "Core": self.wants_core and not self.models,
                "Whole": self.options["enum-mode"] not in _TYPES,
            }
        )
        if self.interrupted:
            self.interrupt()
        self.atoms.name_facts()  # while the solver works
        kind = _TYPES.get(self.options["enum-mode"], ModelType.StableModel)
        setting = Setting(self.atoms, kind, [], self._clauses.append)
        with closing(self.server.replies(self._request)) as replies:
            for message in replies:
                if "Levels" in message:
                    setting.priorities[:] = message["Levels"]
                elif "Core" in message:
                    self.core = message["Core"]
                elif "Done" in message:
                    self.done, self.exhausted = message["Done"], message["Done"]["Models"]["More"] == "no"
                elif self.interrupted:
                    return False
                elif model := self._take(setting, message.get("Estimate") or message["Answer"], clauses > 0):
                    goes_on = self.on_model is None or self.on_model(model) in (None, True)
                    yield model
                    if not goes_on or (self._clauses and kind == ModelType.StableModel and self._has_enough()):
                        return False
                    if len(self._clauses) > clauses:
                        return True
        return False

    def _take(self, setting: Setting, answer: Message, repeats: bool) -> Model | None:
        listed = answer["Proven"] or not answer["Costs"] or not self.options["opt-mode"].startswith("opt")
        model = Model(setting, answer, (self.optimal if answer["Proven"] else self.models) + 1)
        if listed and setting.type == ModelType.StableModel:
            key = self._key(model)
            dearer = answer["Proven"] and setting.priorities and self.last and model.cost > self.last.cost
            if repeats and (key in self._given or dearer):
                return None
            self._given.add(key)
        elif repeats and not listed and self.last and model.cost >= self.last.cost:
            return None
        self._note_lower(answer.get("Lower", self._lower))
        self.models, self.optimal, self.last = self.models + 1, self.optimal + answer["Proven"], model
        return model

    def _key(self, model: Model) -> bytes:
        """Return what tells a model from the others under the projection."""
        projection = self.options["project"].partition(",")[0]
        if projection == "no":
            told = model._answer.get("Holds")
        elif projection == "project" or (projection == "auto" and self.projected):
            told = [model.is_true(atom) for atom in self.projected]
        else:
            told = [name for name in model._answer["Value"] if not name.startswith("_")]
        return hashlib.blake2b(repr(told).encode(), digest_size=16).digest()

    def _has_enough(self) -> bool:
        mode, limit = self.options["opt-mode"], int(self.options["models"])
        optimizes = mode.startswith("opt") and self.last is not None and bool(self.last.cost)
        if limit < 0:
            limit = 0 if optimizes else 1
        return 0 < limit <= (self.optimal if optimizes and mode.startswith("optN") else self.models)
