"""clingo's models, made of the solver's answers."""

import base64
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import clingo
from clingo import ModelType, Symbol, SymbolicAtoms

from ._server import Message

Literal = tuple[Symbol, bool] | int

# No program has an atom of this number, so it is false.
NO_ATOM = 2**31 - 1


class Atoms:
    """The symbols and literals of a ground program."""

    def __init__(self, symbolic: SymbolicAtoms, take_facts: Callable[[], Sequence[Symbol]]) -> None:
        self.symbolic, self._take_facts = symbolic, take_facts
        self._parsed: dict[str, Symbol] = {}

    def name_facts(self) -> None:
        """Note the names of the new facts, so that they need no parsing. They may be many, and are in each model."""
        facts = self._take_facts()
        self._parsed.update(zip(map(str, facts), facts, strict=True))

    def parse(self, names: Sequence[str]) -> list[Symbol]:
        """Return the symbols of these names. The new ones are parsed as one tuple, which is faster than one by one."""
        parsed = self._parsed
        if new := [name for name in names if name not in parsed]:
            parsed.update(zip(new, clingo.parse_term(f"({','.join(new)},)").arguments, strict=True))
        return [parsed[name] for name in names]

    def literal(self, given: Literal) -> int:
        if isinstance(given, int):
            return given
        symbol, sign = given
        atom = self.symbolic[symbol]
        number = NO_ATOM if atom is None or atom.literal == 0 else atom.literal
        return number if sign else -number

    @cached_property
    def table(self) -> list[tuple[Symbol, int]]:
        return [(atom.symbol, atom.literal) for atom in self.symbolic]

    def forget_table(self) -> None:
        self.__dict__.pop("table", None)


class Setting(NamedTuple):
    """What the models of one call share."""

    atoms: Atoms
    type: ModelType
    priorities: list[int]
    add_clause: Callable[[list[int]], None]


class SolveControl(clingo.SolveControl):
    """Adds clauses for the rest of a call."""

    def __init__(self, setting: Setting) -> None:
        self._setting = setting

    def add_clause(self, literals: Sequence[Literal]) -> None:
        self._setting.add_clause([self._setting.atoms.literal(given) for given in literals])

    def add_nogood(self, literals: Sequence[Literal]) -> None:
        self._setting.add_clause([-self._setting.atoms.literal(given) for given in literals])

    @property
    def symbolic_atoms(self) -> SymbolicAtoms:
        return self._setting.atoms.symbolic


class Model(clingo.Model):
    """Unlike clingo's, it stays valid after its callback."""

    def __init__(self, setting: Setting, answer: Message, number: int) -> None:
        self._setting, self._answer, self._number = setting, answer, number
        self._extension: list[Symbol] = []

    @cached_property
    def _bits(self) -> bytes:
        """Consequences are no answer set, so there the shown atoms are all that holds."""
        if self.type == ModelType.StableModel:
            return base64.b64decode(self._answer.get("Holds", ""))
        numbers = [n for symbol in self._shown if (n := self._setting.atoms.literal((symbol, True))) != NO_ATOM]
        bits = bytearray(max(numbers, default=0) // 8 + 1)
        for number in numbers:
            bits[number // 8] |= 1 << number % 8
        return bytes(bits)

    @cached_property
    def _shown(self) -> list[Symbol]:
        """As in clingo, an estimate of cautious consequences shows the atoms that are still open too."""
        proven = self._setting.atoms.parse(self._answer["Value"])
        return proven + self._open if self.type == ModelType.CautiousConsequences else proven

    @cached_property
    def _open(self) -> list[Symbol]:
        return self._setting.atoms.parse(self._answer.get("Open", []))

    @cached_property
    def _open_literals(self) -> set[int]:
        return {self._setting.atoms.literal((symbol, True)) for symbol in self._open}

    def is_true(self, literal: int) -> bool:
        place, bit = divmod(abs(literal), 8)
        return (place < len(self._bits) and self._bits[place] >> bit & 1 == 1) == (literal > 0)

    def is_consequence(self, literal: int) -> bool | None:
        if literal in self._open_literals:
            return None
        return self.is_true(literal) and (literal > 0 or self.type == ModelType.StableModel)

    def contains(self, atom: Symbol) -> bool:
        return self.is_true(self._setting.atoms.literal((atom, True)))

    def extend(self, symbols: Sequence[Symbol]) -> None:
        self._extension += symbols

    def symbols(
        self,
        atoms: bool = False,
        terms: bool = False,
        shown: bool = False,
        theory: bool = False,
        complement: bool = False,
    ) -> Sequence[Symbol]:
        if complement and (terms or shown):
            raise NotImplementedError("aspex gives symbols(complement=True) only for atoms=True")
        found: list[Symbol] = []
        if atoms:
            found += [
                symbol
                for symbol, literal in self._setting.atoms.table
                if self.is_true(literal or NO_ATOM) != complement
            ]
        if shown and not atoms:
            found += self._shown
        elif shown or terms:
            found += [symbol for symbol in self._shown if not self.contains(symbol)]
        return found + (self._extension if theory and not complement else [])

    def __str__(self) -> str:
        return " ".join(map(str, self.symbols(shown=True)))

    def __repr__(self) -> str:
        return f"Model({self})"

    @property
    def context(self) -> SolveControl:
        return SolveControl(self._setting)

    @property
    def cost(self) -> list[int]:
        return list(self._answer["Costs"])

    @property
    def priority(self) -> list[int]:
        return list(self._setting.priorities)

    @property
    def number(self) -> int:
        return self._number

    @property
    def optimality_proven(self) -> bool:
        return bool(self._answer["Proven"])

    @property
    def thread_id(self) -> int:
        return 0

    @property
    def type(self) -> ModelType:
        return self._setting.type
