"""The questions that a loaded program answers."""

from abc import ABC, abstractmethod
from collections.abc import Generator, Iterable, Mapping, Sequence
from contextlib import closing
from typing import Generic, Literal, TypedDict, TypeVar, Unpack

from ._results import (
    Answer,
    Conflict,
    Judgement,
    Relaxation,
    Result,
    answer_of,
    answer_under,
    conflict_in,
    requirements_of,
)
from ._server import Error, Message, Server

Kind = Literal["card", "incl", "pref", "sum", "none"]

# What a program takes for an assumption.
Assumption = TypeVar("Assumption")


class Options(TypedDict, total=False):
    """Each means what the command's option of that name does. A mapping gives levels their own orders."""

    order: Kind | Mapping[int, Kind]
    levels: Literal["lex", "pareto"]
    query: Sequence[str]
    project: Literal["show", "project", "order"]
    time_limit: float
    threads: int
    seed: int
    engine: Literal["native", "gophersat"]
    verify: bool


def _words(options: Options) -> list[str]:
    words = []
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        if name not in Options.__optional_keys__:
            raise TypeError(f"there is no option {name!r}")
        if isinstance(value, Mapping):
            words += [f"{option}={level}={kind}" for level, kind in value.items()]
        elif isinstance(value, list | tuple):
            words += [f"{option}={item}" for item in value]
        else:
            words.append(f"{option}={str(value).lower() if isinstance(value, bool) else value}")
    return words


def _finished(done: Message, what: str) -> Message:
    if done["Models"]["More"] == "yes":
        raise Error(f"the search was stopped before it had {what}")
    return done


class Questions(ABC, Generic[Assumption]):
    """Every method solves as if constraints demanded its assumptions."""

    @abstractmethod
    def _ready(self) -> Server:
        """Return the server, with all of the program in it."""

    @abstractmethod
    def _literal(self, assumption: Assumption) -> str | int:
        """Return an assumption as the server takes it."""

    @abstractmethod
    def _name(self, literal: Assumption) -> str:
        """Return a literal as text."""

    @abstractmethod
    def _explainable(self) -> Mapping[str, str]:
        """Get ready for an explanation. Return the names that files have for the user, where those differ."""

    def _replies(
        self, words: Sequence[str], assume: Iterable[Assumption], options: Options, core: bool = False
    ) -> Generator[Message, None, None]:
        if isinstance(assume, str):
            raise TypeError("assume takes a list of literals, not one")
        server, literals = self._ready(), [self._literal(assumption) for assumption in assume]
        request = {"Op": "solve", "Options": [*words, *_words(options)], "Assume": literals, "Core": core}
        return server.replies(server.begin(request))

    def _done(self, words: Sequence[str], assume: Iterable[Assumption], options: Options) -> Message:
        *_, last = self._replies(words, assume, options)
        done: Message = last["Done"]
        return done

    def _result(self, words: Sequence[str], assume: Iterable[Assumption], options: Options) -> Result:
        *found, last = self._replies(words, assume, options)
        done = last["Done"]
        answers = [message["Answer"] for message in found if "Answer" in message]
        answers += [one for one in done.get("Diverse", []) if one["Proven"]]
        unproven = ([done["Best"]] if "Best" in done else []) + done.get("Unproven", [])
        unproven += [one for one in done.get("Diverse", []) if not one["Proven"]]
        complete = done["Models"]["More"] == "no"
        return Result(done["Result"], [*map(answer_of, answers)], [*map(answer_of, unproven)], complete)

    def optima(self, limit: int = 1, *, assume: Iterable[Assumption] = (), **options: Unpack[Options]) -> Result:
        """Find so many optimal answer sets, or all if the limit is 0."""
        return self._result([f"--models={limit}"], assume, options)

    def answers(
        self, *, assume: Iterable[Assumption] = (), **options: Unpack[Options]
    ) -> Generator[Answer, None, None]:
        """Give each optimal answer set as soon as it is proven. A time limit that cuts them short raises an error."""
        with closing(self._replies(["--models=0"], assume, options)) as replies:
            for message in replies:
                if "Answer" in message:
                    yield answer_of(message["Answer"])
                else:
                    _finished(message["Done"], "all answers")

    def front(self, *, assume: Iterable[Assumption] = (), **options: Unpack[Options]) -> Result:
        """Find one answer set for each point of the Pareto front of the levels' sums."""
        return self.optima(0, assume=assume, **(Options(order="sum", levels="pareto", project="order") | options))

    def consequences(
        self, mode: Literal["brave", "cautious"], *, assume: Iterable[Assumption] = (), **options: Unpack[Options]
    ) -> list[str] | None:
        """Return the shown atoms that hold in some optimal answer set, or in all. It is None if there is none."""
        result = self._result([f"--enum-mode={mode}"], assume, options)
        if not result.complete:
            raise Error("the search was stopped before it had the consequences")
        return result.answers[0].atoms if result.answers else None

    def count(self, *, assume: Iterable[Assumption] = (), **options: Unpack[Options]) -> int:
        """Count the optimal answer sets."""
        return _integer(_finished(self._done(["--count"], assume, options), "the count")["Models"]["Count"])

    def frequencies(self, *, assume: Iterable[Assumption] = (), **options: Unpack[Options]) -> dict[str, int]:
        """Say in how many optimal answer sets each shown atom holds, if it does in any."""
        done = _finished(self._done(["--frequencies"], assume, options), "the count")
        return {atom: _integer(number) for atom, number in done["Frequencies"].items()}

    def sample(self, limit: int, *, assume: Iterable[Assumption] = (), **options: Unpack[Options]) -> Result:
        """Draw so many different optimal answer sets, uniformly."""
        return self._result(["--sample", f"--models={limit}"], assume, options)

    def ranked(self, limit: int, *, assume: Iterable[Assumption] = (), **options: Unpack[Options]) -> Result:
        """Find the best so many answer sets, rank by rank."""
        return self._result(["--ranked", f"--models={limit}"], assume, options)

    def diverse(
        self,
        limit: int,
        within: float | None = None,
        *,
        assume: Iterable[Assumption] = (),
        **options: Unpack[Options],
    ) -> Result:
        """Find so many answer sets that are far apart: optimal ones, or those within a percentage of the best cost."""
        tolerance = [] if within is None else [f"--within={within}"]
        return self._result(["--diverse", f"--models={limit}", *tolerance], assume, options)

    def core(self, assume: Sequence[Assumption]) -> list[Assumption] | None:
        """Return some of the assumptions that have no answer set, or None if all together have one."""
        for message in self._replies(["--order=none"], assume, {}, core=True):
            if "Core" in message:
                return [assumption for assumption in assume if self._literal(assumption) in message["Core"]]
        return None

    def _explained(
        self, words: Sequence[str], assume: Iterable[Assumption], blame: Iterable[str], options: Options
    ) -> tuple[list[Message], Message, Mapping[str, str]]:
        aliases, places = self._explainable(), list(blame)
        for file, alias in aliases.items():
            places = [file + place.removeprefix(alias) if place.startswith(alias) else place for place in places]
        *found, last = self._replies([*words, *(f"--blame={place}" for place in places)], assume, options)
        return [message["Answer"] for message in found], last["Done"], aliases

    def explain(
        self, *, assume: Iterable[Assumption] = (), blame: Iterable[str] = (), **options: Unpack[Options]
    ) -> Conflict | None:
        """Say why there is no answer set. It is None if there is one."""
        found, done, aliases = self._explained(["--explain"], assume, blame, options | Options(order="none"))
        if not found and "Conflict" not in done:
            _finished(done, "a conflict")
        return conflict_in(done, aliases)

    def relax(
        self,
        limit: int = 1,
        *,
        assume: Iterable[Assumption] = (),
        blame: Iterable[str] = (),
        **options: Unpack[Options],
    ) -> list[Relaxation]:
        """Find so many minimal sets of requirements to give up, the smallest first, or all if the limit is 0."""
        found, done, aliases = self._explained(["--relax", f"--models={limit}"], assume, blame, options)
        relaxations = [
            Relaxation(requirements_of(one["Violated"], aliases), True, answer_of(one), one.get("Optimal", True))
            for one in found
        ]
        if last := done.get("Relaxation"):
            violated = requirements_of(last["Violated"], aliases)
            relaxations.append(Relaxation(violated, last["Minimal"], answer_under("Best", last), False))
        elif not limit or len(found) < limit:
            _finished(done, "all relaxations")
        return relaxations

    def why_not(
        self,
        literal: Assumption,
        *,
        assume: Iterable[Assumption] = (),
        blame: Iterable[str] = (),
        **options: Unpack[Options],
    ) -> Judgement:
        """Say whether a literal is in an optimum, impossible or dominated."""
        _, done, aliases = self._explained([f"--why-not={self._name(literal)}"], assume, blame, options)
        if not (fields := done.get("WhyNot")):
            raise Error("the search was stopped before it had a verdict")
        best, better = answer_under("With", fields), answer_under("Better", fields)
        return Judgement(fields["Verdict"], conflict_in(fields, aliases), best, better)


def _integer(digits: str) -> int:
    """Read a count of any length. Python refuses more than some thousands of digits at once."""
    number, step = 0, 500
    for start in range(0, len(digits), step):
        part = digits[start : start + step]
        number = number * 10 ** len(part) + int(part)
    return number
