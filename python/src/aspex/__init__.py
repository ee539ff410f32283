"""aspex finds the optimal answer sets of logic programs.

The functions here each answer one question. A `Program` stays loaded for many. `Control` takes the place of
`clingo.Control`, and is the only name that needs clingo's module.
"""

from typing import TYPE_CHECKING

from ._functions import answers, consequences, count, diverse, explain, front, optima, relax, why_not
from ._program import Program
from ._results import Answer, Conflict, Judgement, Relaxation, Requirement, Result
from ._server import AspexWarning, Error

if TYPE_CHECKING:
    from ._control import Control as Control

__all__ = [
    "Answer",
    "AspexWarning",
    "Conflict",
    "Error",
    "Judgement",
    "Program",
    "Relaxation",
    "Requirement",
    "Result",
    "answers",
    "consequences",
    "count",
    "diverse",
    "explain",
    "front",
    "optima",
    "relax",
    "why_not",
]


def __getattr__(name: str) -> object:
    if name != "Control":
        raise AttributeError(f"module 'aspex' has no attribute {name!r}")
    try:
        from ._control import Control
    except ImportError as error:
        raise ImportError("aspex.Control needs clingo 5.8: conda install -c conda-forge clingo") from error
    return Control
