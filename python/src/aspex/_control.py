"""clingo's Control, with aspex as its solver."""

import os
import re
import shutil
import tempfile
import weakref
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from clingo import Backend, BackendType, Observer, Propagator, SolveResult, StatisticsMap, Symbol
from clingo.control import Control as Grounder
from clingo.core import Logger

from ._handle import SolveHandle
from ._model import Atoms, Literal, Model
from ._questions import Questions
from ._search import Search
from ._server import Error, Server
from ._shown import ShownAtoms
from ._statistics import Statistics, UserStatistics, statistics_of

_EMPTY_STEP = b"0\n"
_PREFERS = re.compile(r"#(?:preference|optimize)\s*\(")
_PROJECTS = re.compile(rb"^3 \d+ (.*)", re.MULTILINE)


def _remove(folder: str, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


class Control(Grounder, Questions[Literal]):
    """Takes the place of `clingo.Control`. clingo grounds, and writes the ground program to a file. aspex solves it.

    Beside clingo's methods it has those of `Program`, such as `optima`, `count` and `diverse`. Their assumptions are
    those of `solve`.
    """

    def __init__(
        self,
        arguments: Sequence[str] = (),
        logger: Logger | None = None,
        message_limit: int = 20,
    ) -> None:
        super().__init__(list(arguments), logger, message_limit)
        folder = tempfile.mkdtemp(prefix="aspex-")
        weakref.finalize(self, _remove, folder, os.getpid())
        self._ground_file, self._sent = Path(folder, "ground.aspif"), 0
        super().register_backend(BackendType.Aspif, str(self._ground_file), replace=True)
        self._shown = ShownAtoms()
        super().register_observer(self._shown)
        # A cleanup would take time, and has nothing to learn from aspex.
        Grounder.enable_cleanup.fset(self, False)  # type: ignore[attr-defined]
        self._cleans, self._has_ground = True, False
        self._server, self._atoms = Server(), Atoms(super().symbolic_atoms, self._shown.take_facts)
        self._projected: list[int] = []
        self._named: set[Symbol] = set()
        self._failure: Error | None = None
        self._running: weakref.ref[SolveHandle] | None = None
        self._search: Search | None = None
        self._calls, self._interrupts_next, self._solves = 0, False, True
        self._figures: Statistics = {}
        self._user_figures = UserStatistics()

    def add(self, *args: Any, **kwargs: Any) -> None:
        """Add program text, as in clingo. It may also hold #preference and #optimize."""
        given = dict(
            zip(("name", "parameters", "program") if len(args) + len(kwargs) > 1 else ("program",), args, strict=False)
        )
        given = {"name": "base", "parameters": []} | given | kwargs
        if _PREFERS.search(given["program"]):
            given["program"] = self._translate(Text=given["program"])
        super().add(**given)
        self._shown.note_text(given["program"])

    def load(self, path: str) -> None:
        """Add a file, as in clingo. It may also hold #preference and #optimize."""
        content = Path(path).read_text(errors="replace") if os.path.isfile(path) else ""
        if _PREFERS.search(content):
            self.add(self._translate(File=path))
        else:
            super().load(path)
            self._shown.note_file(path, content)

    def ground(self, parts: Sequence[tuple[str, Sequence[Symbol]]] = (("base", ()),), context: Any = None) -> None:
        """Ground these parts. The solver gets the new rules with the next question."""
        self._has_ground = True
        super().ground(parts, context)
        self._shown.note_ground(self.symbolic_atoms)

    def backend(self) -> Backend:
        """Return clingo's backend, which adds ground statements."""
        self._has_ground = True
        return super().backend()

    def load_aspif(self, files: Sequence[str]) -> None:
        """Add the ground programs in these aspif files."""
        self._has_ground = True
        super().load_aspif(files)

    def _translate(self, **source: str) -> str:
        text: str = self._server.call({"Op": "translate", **source})["Done"]["Text"]
        return text

    def register_propagator(self, propagator: Propagator) -> None:
        """Raise `NotImplementedError`, since aspex runs no propagators."""
        raise NotImplementedError("aspex does not support propagators")

    def register_observer(self, observer: Observer, replace: bool = False) -> None:
        """Show the ground program to an observer. With `replace`, nothing is solved."""
        self._solves = self._solves and not replace
        super().register_observer(observer, replace)

    def register_backend(
        self, type: BackendType, file: str, replace: bool = False, *args: bool, **kwargs: bool
    ) -> None:
        """Write the ground program to a file. With `replace`, nothing is solved."""
        self._solves = self._solves and not replace
        super().register_backend(type, file, replace, *args, **kwargs)

    def remove_minimize(self) -> None:
        """Raise `NotImplementedError`. To solve without costs, set `opt_mode` to `ignore`."""
        raise NotImplementedError("aspex does not support remove_minimize; set opt_mode to ignore instead")

    def replace_project(self, atoms: Sequence[Symbol | int]) -> None:
        """Project on these atoms in place of the earlier ones."""
        self.remove_project()
        self.add_project(atoms)

    def remove_project(self) -> None:
        """Forget the atoms to project on."""
        self._ready(DropProject=True)
        self._projected = []

    def cleanup(self) -> None:
        """Do nothing: the grounder learns no facts from aspex."""

    @property
    def enable_cleanup(self) -> bool:
        """It has no effect."""
        return self._cleans

    @enable_cleanup.setter
    def enable_cleanup(self, value: bool) -> None:
        self._cleans = value

    def assign_external(self, external: Symbol | int, truth: bool | None) -> None:
        """Make an external atom true or false, or free with `None`. An unknown atom is ignored."""
        if atom := self._external(external):
            super().assign_external(atom, truth)

    def release_external(self, external: Symbol | int) -> None:
        """Make an external atom false for good. An unknown atom is ignored."""
        if atom := self._external(external):
            super().release_external(atom)

    def _external(self, external: Symbol | int) -> int:
        """Return its literal, or 0 if there is no such atom. clingo would write a statement even then."""
        if isinstance(external, int):
            return external
        atom = self.symbolic_atoms[external]
        return atom.literal if atom else 0

    def interrupt(self) -> None:
        """Stop the running search, or else the next one. Any thread may call it."""
        if search := self._search:
            search.interrupt()
        else:
            self._interrupts_next = True

    @property
    def is_conflicting(self) -> bool:
        """It is always False, which clingo may also say of a program without an answer set."""
        return False

    @property
    def statistics(self) -> Statistics:
        """The figures of the last `solve`, under clingo's keys."""
        return self._figures

    def _literal(self, assumption: Literal) -> int:
        return self._atoms.literal(assumption)

    def _name(self, literal: Literal) -> str:
        self._ready()
        if isinstance(literal, int):
            symbols = [symbol for symbol, number in self._atoms.table if number == abs(literal)]
            if not symbols:
                raise Error(f"the literal {literal} has no symbol")
            literal = (symbols[0], literal > 0)
        return "not " * (not literal[1]) + str(literal[0])

    def _explainable(self) -> Mapping[str, str]:
        """Tell the solver the names of the hidden atoms too, since it has only the ground program."""
        server, statements = self._ready(), ""
        new = [(symbol, number) for symbol, number in self._atoms.table if number and symbol not in self._named]
        for symbol, number in new:
            name = f"_aspex_hidden({symbol})"
            statements += f"4 {len(name.encode())} {name} 1 {number}\n"
        if new:
            names = self._ground_file.with_name("names.aspif")
            names.write_text(statements + "0\n", encoding="utf-8")
            server.call({"Op": "add", "File": str(names)})
            self._named.update(symbol for symbol, _ in new)
        return {}

    def _ready(self, **changes: bool) -> Server:
        if handle := self._running and self._running():
            handle.cancel()
        if self._failure:
            raise self._failure
        super().solve()  # it solves nothing, but ends the step and writes it out
        start, self._sent = self._sent, self._ground_file.stat().st_size
        request = {"Op": "add", "Like": "clingo", "File": str(self._ground_file), "From": start, **changes}
        if self._has_ground:
            self._has_ground = False
            self._atoms.forget_table()
            if missing := self._shown.missing(self.symbolic_atoms):
                request["Aspif"] = missing + "0\n"
        try:
            if self._sent - start > len(_EMPTY_STEP) or changes or "Aspif" in request:
                number = self._server.begin(request)
                self._note_projection(start)
                list(self._server.replies(number))
        except BaseException as error:  # the solver has lost a step, so its answers would be wrong from now on
            self._failure = error if isinstance(error, Error) else Error("loading the program was interrupted")
            raise
        return self._server

    def _note_projection(self, start: int) -> None:
        """Look for #project in a new step, while the solver reads it too."""
        with self._ground_file.open("rb") as ground:
            ground.seek(start)
            step = ground.read()
        if step.startswith(b"3 ") or b"\n3 " in step:
            self._projected += [int(atom) for atoms in _PROJECTS.findall(step) for atom in atoms.split()]

    def _options(self) -> dict[str, str]:
        """Return the options that bear on the answers. All others only tune clingo's search."""
        configuration: Any = self.configuration
        solve, solver = configuration.solve, configuration.solver
        if "1" in (configuration.asp.supp_models, configuration.asp.no_ufs_check):
            raise NotImplementedError("aspex does not support --supp-models and --no-ufs-check")
        names = ("models", "opt_mode", "opt_stop", "enum_mode", "project", "parallel_mode", "solve_limit")
        options = {name: getattr(solve, name) for name in names}
        steering = ("heuristic", "sign_def", "sign_def_disj", "rand_freq", "opt_strategy")
        options |= {name: getattr(solver, name) for name in steering}
        options["dom_mod"] = solver.dom_mod.replace("level,pos", "true").replace("level,neg", "false")
        if (seed := solver.seed) != "1":
            options["seed"] = seed
        return {name.replace("_", "-"): value for name, value in options.items()}

    def solve(
        self,
        assumptions: Sequence[Literal] = (),
        on_model: Callable[[Model], bool | None] | None = None,
        on_unsat: Callable[[Sequence[int]], None] | None = None,
        on_statistics: Callable[[StatisticsMap, StatisticsMap], None] | None = None,
        on_finish: Callable[[SolveResult], None] | None = None,
        on_core: Callable[[Sequence[int]], None] | None = None,
        on_last: Callable[[Model], None] | None = None,
        yield_: bool = False,
        async_: bool = False,
    ) -> Any:
        """Solve as clingo does. It returns a `SolveHandle` under `yield_` or `async_`, and else a `SolveResult`."""
        if not self._solves:
            return super().solve(assumptions, yield_=yield_, async_=async_)
        literals, options = [self._literal(given) for given in assumptions or ()], self._options()
        search = Search(
            self._ready(), self._atoms, options, literals, self._projected, on_model, on_unsat, bool(on_core)
        )
        self._search, search.interrupted, self._interrupts_next = search, self._interrupts_next, False

        def finish() -> None:
            self._search, self._calls = None, self._calls + 1
            self._figures = statistics_of(search, self._calls - 1)
            if on_statistics:
                self._figures |= self._user_figures.update(on_statistics)
            if on_finish:
                on_finish(search.result())
            if on_core and search.result().unsatisfiable:
                on_core(search.find_core())
            if on_last and search.last:
                on_last(search.last)

        handle = SolveHandle(search, finish, yield_, async_)
        self._running = weakref.ref(handle)
        if yield_ or async_:
            return handle
        try:
            return handle.get()
        finally:
            self._search = None
