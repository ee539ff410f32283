"""A loaded program that needs no module of clingo."""

import os
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Self

from ._questions import Questions
from ._server import Server

File = str | os.PathLike[str]


class Program(Questions[str]):
    """A program that is ground and loaded once, and then answers any number of questions.

    The files are whatever the command reads, and `text` is one more. Assumptions are literals such as "not a(1)".
    They may name shown atoms, externals, and the hidden atoms in `reveal`.
    """

    def __init__(
        self,
        *files: File,
        text: str = "",
        constants: Mapping[str, str | int] | None = None,
        reveal: Iterable[str] = (),
    ) -> None:
        options = [f"--const={name}={value}" for name, value in (constants or {}).items()]
        options += [f"--reveal={atom}" for atom in reveal]
        with tempfile.TemporaryDirectory() as folder:
            self._aliases = {str(Path(folder, "text")): "<text>"}
            if text:
                files = (*files, Path(folder, "text"))
                Path(files[-1]).write_text(text, encoding="utf-8")
            self._server = Server([*options, "--", *(os.fspath(file) for file in files)])
            self._server.wait_until_loaded()

    def assign_external(self, atom: str, truth: bool | None) -> None:
        """Make an external atom true or false, or leave it open with None."""
        value = "free" if truth is None else str(bool(truth)).lower()
        self._server.call({"Op": "external", "Atom": atom, "Value": value})

    def release_external(self, atom: str) -> None:
        """Make an external atom false for good."""
        self._server.call({"Op": "external", "Atom": atom, "Value": "released"})

    def close(self) -> None:
        """End the solver's process. That also happens when nothing refers to the program any more."""
        self._server.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _ready(self) -> Server:
        return self._server

    def _literal(self, assumption: str) -> str:
        return str(assumption)

    def _name(self, literal: str) -> str:
        return str(literal)

    def _explainable(self) -> Mapping[str, str]:
        return self._aliases
