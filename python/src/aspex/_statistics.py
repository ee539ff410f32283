"""clingo's statistics, as far as aspex has the same figures."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from clingo import StatisticsMap
from clingo.control import Control

from ._search import Search

Statistics = dict[str, Any]


def statistics_of(search: Search, call: int) -> Statistics:
    counters, times = search.done.get("Stats", {}), search.done.get("Time", {})
    costs = [float(cost) for cost in search.last.cost] if search.last else []
    result = search.result()

    def figures(section: dict[str, float], **names: str) -> dict[str, float]:
        return {ours: float(section.get(theirs, 0)) for ours, theirs in names.items()}

    return {
        "problem": {
            "lp": figures(counters.get("LP", {}), atoms="Atoms", rules="Rules"),
            "generator": figures(counters.get("Problem", {}), vars="Variables", constraints="Constraints"),
        },
        "solving": {
            "solvers": figures(counters.get("Core", {}), choices="Choices", conflicts="Conflicts", restarts="Restarts")
        },
        "summary": {
            "call": float(call),
            "result": 1.0 if result.satisfiable else 2.0 * bool(result.unsatisfiable),
            "signal": float(result.interrupted),
            "exhausted": float(result.exhausted),
            "costs": costs,
            "lower": costs if result.exhausted else [*map(float, search.done.get("Bounds", {}).get("Lower", []))],
            "concurrency": float(search.done.get("Threads", 1)),
            "winner": 0.0,
            "times": figures(times, total="Total", cpu="CPU", solve="Solve", unsat="Unsat", sat="Model"),
            "models": {
                "enumerated": float(search.models),
                "optimal": float(search.optimal or (bool(costs) and result.exhausted)),
            },
        },
    }


class UserStatistics:
    """The maps that `on_statistics` fills. Only clingo can make them, so it solves an empty program for that."""

    @cached_property
    def _keeper(self) -> Control:
        return Control()

    def update(self, on_statistics: Callable[[StatisticsMap, StatisticsMap], None]) -> Statistics:
        self._keeper.solve(on_statistics=on_statistics)
        return {key: self._keeper.statistics[key] for key in ("user_step", "user_accu")}
