"""Reading one translation unit line by line, and carrying out its directives (C11 6.10)."""

import os
from collections.abc import Mapping, Sequence

from languages.c.tokens import Directive, Line, Pragma, PreprocessedUnit, ScannedFile, Token
from languages.c.tokens.constants import quote, unquote
from languages.c.tokens.lines import spell
from languages.c.tokens.strays import explain_stray
from languages.c.tokens.text import assemble_unit, line_number
from nanopass import CompileError, error, warning
from passes.front.preprocess.conditions import holds
from passes.front.preprocess.expansion import Expander
from passes.front.preprocess.files import OpenFile
from passes.front.preprocess.includes import Headers, explain_missing, header_name
from passes.front.preprocess.limits import MAX_INCLUDE_DEPTH
from passes.front.preprocess.macros import Macro, macro_name, read_definition
from passes.front.preprocess.output import output_lines


class Preprocessor:
    """The state of one unit: its macros, its open files and the lines made so far."""

    def __init__(self, headers: Headers, macros: Mapping[str, Macro]) -> None:
        self.headers = headers
        self.macros = dict(macros)
        self.expander = Expander(self.macros, self._compute)
        self.files: list[OpenFile] = []
        self.output: list[tuple[str, Line | Pragma]] = []
        self.included_once: set[str] = set()
        self.pushed: dict[str, list[Macro | None]] = {}
        self.counter = -1

    def run(self, source: ScannedFile) -> PreprocessedUnit:
        """Preprocess the file and all that it includes."""
        self.files.append(OpenFile(source, source.name))
        names = self.macros.keys()
        while self.files:
            line = self._next_line()
            if line is None:
                self.files.pop().close()
                continue
            file = self.files[-1].name
            texts = [token.text for token in line.tokens]
            if names.isdisjoint(texts) and "_Pragma" not in texts:
                self.output.append((file, line))
                continue
            for item in output_lines(line.number, self.expander.expand_line(line.tokens, self._more)):
                if isinstance(item, Line) or not self._obey_pragma(item.tokens):
                    self.output.append((file, item))
        return assemble_unit(source.name, self.output)

    def _next_line(self) -> Line | None:
        """The next line of text that is kept, after obeying the directives before it."""
        while line := self.files[-1].take():
            self.expander.line = line.number
            if not line.tokens:
                continue
            if isinstance(line, Directive):
                self._obey(line)
            elif self.files[-1].keeping:
                return line
        return None

    def _more(self, only_parenthesis: bool) -> Sequence[Token]:
        if only_parenthesis and not self.files[-1].parenthesis_follows():
            return ()
        line = self._next_line()
        return line.tokens if line else ()

    def _obey(self, line: Directive) -> None:
        file, word, operands = self.files[-1], line.tokens[0], line.tokens[1:]
        match word.text:
            case "if" | "elif":
                file.begin_group(word, lambda: self._test(word, operands))
            case "ifdef" | "ifndef" | "elifdef" | "elifndef":
                wanted = word.text.endswith("ifdef")
                file.begin_group(word, lambda: (macro_name(operands, word) in self.macros) == wanted)
            case "else":
                file.begin_group(word, lambda: True)
            case "endif":
                file.end_conditional(word)
            case _ if not file.keeping:
                pass
            case "define":
                macro = read_definition(operands, word)
                if macro.name in self.macros and not macro.means_the_same(self.macros[macro.name]):
                    warning(f"the macro '{macro.name}' is redefined differently", operands[0].pos)
                self.macros[macro.name] = macro
            case "undef":
                self.macros.pop(macro_name(operands, word), None)
            case "include":
                self._include(word, operands)
            case "line":
                self._renumber(line, self.expander.expand_line(operands))
            case _ if word.kind == "number":  # a line marker, as `-E` prints
                self._renumber(line, line.tokens)
            case "error":
                error(f"#error {spell(operands)}".rstrip(), word.pos)
            case "warning":
                warning(f"#warning {spell(operands)}".rstrip(), word.pos)
            case "pragma":
                if not self._obey_pragma(operands):
                    self.output.append((file.name, Pragma(line.number, operands, pos=word.pos)))
            case "ident":
                pass
            case _:
                stray = word.kind == "stray"
                error(explain_stray(word) if stray else f"unknown directive '#{word.text}'", word.pos)

    def _test(self, word: Token, operands: Sequence[Token]) -> bool:
        operands = self.headers.answer_queries(operands, self.files[-1].path)
        return holds(self.expander.expand_line(operands, in_condition=True), self.macros, word)

    def _include(self, word: Token, operands: Sequence[Token]) -> None:
        if operands and operands[0].kind not in ("string", "<"):
            operands = self.expander.expand_line(operands)
        header = header_name(operands, word)
        path = self.headers.find(header, self.files[-1].path)
        if path is None:
            raise CompileError(explain_missing(header), operands[0].pos)
        if self.included_once and os.path.realpath(path) in self.included_once:
            return
        if len(self.files) > MAX_INCLUDE_DEPTH:
            message = f"#include is nested more than {MAX_INCLUDE_DEPTH} deep; does a file include itself?"
            raise CompileError(message, operands[0].pos)
        scanned = self.headers.load(path, operands[0].pos)
        self.expander.budget.spend_on_file(sum([len(line.tokens) for line in scanned.lines]), word)
        self.files.append(OpenFile(scanned, path))

    def _renumber(self, line: Directive, operands: Sequence[Token]) -> None:
        file = self.files[-1]
        number = line_number(operands[0]) if operands else None
        if number is None or any(token.kind != "string" for token in operands[1:2]):
            raise CompileError('#line needs a line number, and then perhaps a "file"', line.tokens[0].pos)
        file.number_next_line(number)
        if len(operands) > 1:
            file.name = unquote(operands[1])

    def _obey_pragma(self, tokens: Sequence[Token]) -> bool:
        """Carry out a pragma, if it is meant for the preprocessor."""
        match [token.text for token in tokens]:
            case ["once"]:
                self.included_once.add(os.path.realpath(self.files[-1].path))
            case ["push_macro", "(", name, ")"]:
                self.pushed.setdefault(name, []).append(self.macros.get(name.strip('"')))
            case ["pop_macro", "(", name, ")"]:
                if self.pushed.get(name):
                    self.macros.pop(name.strip('"'), None)
                    if macro := self.pushed[name].pop():
                        self.macros[macro.name] = macro
            case ["GCC", "error" | "warning" as severity, _] if tokens[2].kind == "string":
                (error if severity == "error" else warning)(unquote(tokens[2], "replace"), tokens[2].pos)
            case _:
                return False
        return True

    def _compute(self, use: Token) -> Token:
        self.counter += use.text == "__COUNTER__"
        value = {
            "__FILE__": quote(self.files[-1].name),
            "__BASE_FILE__": quote(self.files[0].path),
            "__LINE__": str(self.expander.line_of_use),
            "__COUNTER__": str(self.counter),
            "__INCLUDE_LEVEL__": str(len(self.files) - 1),
        }.get(use.text)
        if value is None:
            raise CompileError(f"'{use.text}' can only be written directly in #if or #elif", use.pos)
        return Token("number" if value.isdigit() else "string", value, use.space, pos=use.pos)
