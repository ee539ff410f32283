"""The plain data that questions return."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ._server import Message


@dataclass(frozen=True)
class Answer:
    """The shown atoms of an answer set, and a cost for each criterion. Its rank is 0 unless ranks were asked for."""

    atoms: list[str]
    costs: list[int]
    rank: int = 0


@dataclass(frozen=True)
class Result:
    """What a search has found. After a time limit, `unproven` has the best answer sets that are not proven optimal."""

    status: Literal["OPTIMUM FOUND", "SATISFIABLE", "UNSATISFIABLE", "UNKNOWN"]
    answers: list[Answer]
    unproven: list[Answer]
    complete: bool


@dataclass(frozen=True)
class Requirement:
    """An instance of a constraint or of the bounds of a choice. For an assumption, `file` is None."""

    text: str
    file: str | None
    line: int
    bindings: dict[str, str]
    underivable: list[str]


@dataclass(frozen=True)
class Conflict:
    """Requirements that cannot all be met. It is minimal unless a time limit has stopped the search."""

    requirements: list[Requirement]
    minimal: bool
    odd_loop: list[str]


@dataclass(frozen=True)
class Relaxation:
    """Requirements to give up, and an answer set without them. After a time limit, the last may be unfinished."""

    violated: list[Requirement]
    minimal: bool
    answer: Answer | None
    optimal: bool


@dataclass(frozen=True)
class Judgement:
    """`best` is an optimum of the answer sets that have the literal, and `better` dominates it."""

    verdict: Literal["optimal", "impossible", "dominated"]
    conflict: Conflict | None
    best: Answer | None
    better: Answer | None


def answer_of(fields: Message) -> Answer:
    return Answer(fields["Value"], fields["Costs"], fields.get("Rank", 0))


def answer_under(key: str, fields: Message) -> Answer | None:
    return answer_of(fields[key]) if key in fields else None


def requirements_of(items: list[Message], aliases: Mapping[str, str]) -> list[Requirement]:
    """The aliases give some files other names."""
    return [
        Requirement(
            item.get("Assumption") or item["Text"],
            aliases.get(item["File"], item["File"]) if "File" in item else None,
            item.get("Line", 0),
            item.get("Bindings", {}),
            item.get("Underivable", []),
        )
        for item in items
    ]


def conflict_in(fields: Message, aliases: Mapping[str, str]) -> Conflict | None:
    if "Conflict" not in fields:
        return None
    return Conflict(requirements_of(fields["Conflict"], aliases), fields["Minimal"], fields.get("OddLoop", []))
