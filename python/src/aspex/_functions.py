"""One question about a program. Each function loads it as `Program` does, and calls the method of the same name."""

from collections.abc import Generator, Mapping, Sequence
from typing import Literal, Unpack

from ._program import File, Program
from ._questions import Options
from ._results import Answer, Conflict, Judgement, Relaxation, Result


class Job(Options, total=False):
    """The options of a question, with the rest of the program and the assumptions."""

    text: str
    constants: Mapping[str, str | int]
    assume: Sequence[str]


def _load(files: Sequence[File], job: Job, *asked: str) -> tuple[Program, Sequence[str], Options]:
    assume = job.pop("assume", ())
    named = [literal.strip().removeprefix("not ") for literal in (*asked, *assume, *job.get("query", ()))]
    return Program(*files, text=job.pop("text", ""), constants=job.pop("constants", None), reveal=named), assume, job


def optima(*files: File, limit: int = 1, **job: Unpack[Job]) -> Result:
    """Find so many optimal answer sets, or all if the limit is 0."""
    program, assume, options = _load(files, job)
    with program:
        return program.optima(limit, assume=assume, **options)


def answers(*files: File, **job: Unpack[Job]) -> Generator[Answer, None, None]:
    """Give each optimal answer set as soon as it is proven."""
    program, assume, options = _load(files, job)
    with program:
        yield from program.answers(assume=assume, **options)


def front(*files: File, **job: Unpack[Job]) -> Result:
    """Find one answer set for each point of the Pareto front of the levels' sums."""
    program, assume, options = _load(files, job)
    with program:
        return program.front(assume=assume, **options)


def consequences(*files: File, mode: Literal["brave", "cautious"], **job: Unpack[Job]) -> list[str] | None:
    """Return the shown atoms that hold in some optimal answer set, or in all. It is None if there is none."""
    program, assume, options = _load(files, job)
    with program:
        return program.consequences(mode, assume=assume, **options)


def count(*files: File, **job: Unpack[Job]) -> int:
    """Count the optimal answer sets."""
    program, assume, options = _load(files, job)
    with program:
        return program.count(assume=assume, **options)


def diverse(*files: File, limit: int, within: float | None = None, **job: Unpack[Job]) -> Result:
    """Find so many answer sets that are far apart."""
    program, assume, options = _load(files, job)
    with program:
        return program.diverse(limit, within, assume=assume, **options)


def explain(*files: File, blame: Sequence[str] = (), **job: Unpack[Job]) -> Conflict | None:
    """Say why there is no answer set. It is None if there is one."""
    program, assume, options = _load(files, job)
    with program:
        return program.explain(assume=assume, blame=blame, **options)


def relax(*files: File, limit: int = 1, blame: Sequence[str] = (), **job: Unpack[Job]) -> list[Relaxation]:
    """Find so many minimal sets of requirements to give up, the smallest first, or all if the limit is 0."""
    program, assume, options = _load(files, job)
    with program:
        return program.relax(limit, assume=assume, blame=blame, **options)


def why_not(*files: File, literal: str, blame: Sequence[str] = (), **job: Unpack[Job]) -> Judgement:
    """Say whether a literal is in an optimum, impossible or dominated."""
    program, assume, options = _load(files, job, literal)
    with program:
        return program.why_not(literal, assume=assume, blame=blame, **options)
