"""clingo's handle on a running search."""

import threading
from collections.abc import Callable, Iterator
from typing import Self

import clingo
from clingo import SolveResult

from ._model import Model
from ._search import Search


class SolveHandle(clingo.SolveHandle):
    """The search advances to its next model, or to its end: on a thread if it is asynchronous, and else in `wait`."""

    def __init__(self, search: Search, finish: Callable[[], None], yields: bool, asynchronous: bool) -> None:
        self._search, self._models, self._finish = search, search.run(), finish
        self._yields, self._asynchronous = yields, asynchronous
        self._model: Model | None = None
        self._error: BaseException | None = None
        self._thread: threading.Thread | None = None
        self._due = self._ended = False
        self._start()

    def _start(self) -> None:
        self._model, self._due = None, not self._asynchronous
        if self._asynchronous:
            self._thread = threading.Thread(target=self._advance, name="aspex", daemon=True)
            self._thread.start()

    def _advance(self) -> None:
        try:
            for model in self._models:
                if self._yields and not self._search.interrupted:
                    self._model = model
                    return
            self._ended = True
            self._finish()
        except BaseException as error:  # it is raised again where the caller waits
            self._ended, self._error = True, error

    def wait(self, timeout: float | None = None) -> bool:
        if self._due:
            self._due = False
            self._advance()
        if self._thread:
            self._thread.join(timeout if timeout is None or timeout >= 0 else None)
            if self._thread.is_alive():
                return False
        if self._error:
            try:
                if self._asynchronous and not isinstance(self._error, RuntimeError):  # as in clingo
                    raise RuntimeError(repr(self._error)) from self._error
                raise self._error
            finally:
                self._error = None
        return True

    def resume(self) -> None:
        if self._model is not None:
            self.wait()
            self._start()

    def model(self) -> Model | None:
        self.wait()
        return self._model

    def get(self) -> SolveResult:
        self.wait()
        return self._search.result()

    def last(self) -> Model | None:
        self.wait()
        return self._search.last if self._ended else None

    def core(self) -> list[int]:
        return self._search.find_core() if self.get().unsatisfiable else []

    def cancel(self) -> None:
        if not self._ended:
            self._search.interrupt()
        while not self._ended:
            self.wait()
            self.resume()

    def __iter__(self) -> Iterator[Model]:
        while True:
            self.resume()
            if (model := self.model()) is None:
                return
            yield model

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.cancel()
