"""Finds the shown atoms that clingo leaves out of its output.

The grounder may meet an atom in a negative literal in one call of `ground`, before a later one defines it. It then
never writes that atom's name, though clingo's own models show it. So after each step but the first, the shown
predicates are gone through again.
"""

from pathlib import Path

from clingo import Observer, Symbol, SymbolicAtoms, ast

Signature = tuple[str, int, bool]


class ShownAtoms(Observer):
    def __init__(self) -> None:
        self._written: list[Symbol] = []  # since the last repair
        self._facts: list[Symbol] = []  # since they were last taken
        self._texts: list[str] = []
        self._files: list[str] = []
        self._signatures: set[Signature] = set()
        self._grounds = 0
        self._first: set[Signature] = set()  # those of the first call of ground, whose atoms are all written if shown
        self._hides = False
        self._seen: set[int] = set()

    def output_atom(self, symbol: Symbol, atom: int) -> None:
        self._written.append(symbol)
        if atom == 0:
            self._facts.append(symbol)

    def take_facts(self) -> list[Symbol]:
        """Return the shown facts that have been written since the last call."""
        facts, self._facts = self._facts, []
        return facts

    def note_text(self, text: str) -> None:
        if "#show" in text or "#include" in text:
            self._texts.append(text)

    def note_file(self, path: str, content: str) -> None:
        if "#show" in content or "#include" in content:
            self._files.append(path)

    def note_ground(self, atoms: SymbolicAtoms) -> None:
        self._grounds += 1
        if self._grounds == 1:
            self._first = {signature for signature in atoms.signatures if any(atoms.by_signature(*signature))}

    def missing(self, atoms: SymbolicAtoms) -> str:
        """Return aspif that names the shown atoms which the latest step has defined and not named."""
        if self._grounds < 2:
            return ""
        written, self._written = set(self._written), []
        self._signatures |= {(symbol.name, len(symbol.arguments), symbol.positive) for symbol in written}
        self._hides = self._hides or not self._first <= self._signatures
        self._read_statements()
        statements = []
        for signature in self._signatures if self._hides else atoms.signatures:
            for atom in atoms.by_signature(*signature):
                if (literal := atom.literal) and literal not in self._seen:
                    self._seen.add(literal)
                    if (symbol := atom.symbol) not in written:
                        statements.append(f"4 {len(str(symbol).encode())} {symbol} 1 {literal}\n")
        return "".join(statements)

    def _read_statements(self) -> None:
        """Look for #show, since a predicate may be shown though none of its atoms has been written."""

        def take(statement: ast.AST) -> None:
            if statement.ast_type == ast.ASTType.ShowSignature:
                self._hides = True
                self._signatures |= {(statement.name, statement.arity, bool(statement.positive))} - {("", 0, True)}

        for text in self._texts:
            ast.parse_string(text, take, logger=lambda code, message: None)
        for path in filter(lambda path: Path(path).is_file(), self._files):
            ast.parse_files([path], take, logger=lambda code, message: None)
        self._texts, self._files = [], []
