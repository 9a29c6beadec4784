"""Read a whole `.quads` file: globals, functions, and quads outside any function, which become `main`."""

from collections.abc import Iterable
from typing import NamedTuple

from languages.quads import nodes as q
from languages.quads.invariants import problems
from languages.quads.operands import retarget, successors
from languages.quads.text.listing import complete_listing
from languages.quads.text.names import Listing
from languages.quads.text.statements import StatementReader
from languages.quads.text.values import SCALARS
from languages.runtime.scalars import Scalar
from nanopass import CompileError, Diagnostic, did_you_mean, located

_MAX_PROBLEMS = 20


class Header(NamedTuple):
    """The fields that every `Routine` starts with."""

    name: str
    exported: bool
    signature: q.Signature
    parameters: tuple[q.Var, ...]
    slots: tuple[q.Slot, ...]


class Reader(StatementReader):
    """Reads functions as lists of quads. Override `routine` to build another form from the same lines."""

    def routine(self, header: Header, quads: list[q.Quad]) -> q.Routine:
        """The function with these quads, whose labels are known to be sound."""
        body: list[q.Quad] = []
        for quad in quads:
            if isinstance(quad, q.Branch):
                body.append(q.If(quad.relation, quad.left, quad.right, quad.then, pos=quad.pos))
                body.append(q.Goto(quad.otherwise, pos=quad.pos))
            else:
                body.append(quad)
        return q.Function(*header, tuple(body))

    def program(self) -> q.Program:
        """Read everything, and refuse what breaks the invariants of quads."""
        globals: list[q.Global] = []
        functions: list[q.Routine] = []
        loose: list[range] = []  # the tokens of each statement outside a function
        self.skip_breaks()
        while self.peek().kind != "end":
            if not self.sees_keyword("export", "function", "global", "constant", "extern"):
                loose.append(self._skip_statement())
                continue
            with located(self.peek().pos):
                exported = self.accept("export")
                if self.accept("function"):
                    functions.append(self._function(exported))
                elif not exported and self.accept("extern"):
                    self.globals.update(self._names())
                else:
                    globals.append(self._global(exported))
            self.end_statement()
        program = q.Program(tuple(globals), tuple(functions), pos=self.tokens[0].pos)
        if loose:
            with located(self.tokens[loose[0].start].pos):
                program = self._listing(program, loose)
        if found := [Diagnostic("error", message, node.pos) for message, node in problems(program)]:
            raise CompileError(list(dict.fromkeys(found))[:_MAX_PROBLEMS])
        return program

    def _skip_statement(self) -> range:
        start = self.at
        while self.peek().kind not in ("break", "end"):
            self.take()
        tokens = range(start, self.at)
        self.skip_breaks()
        return tokens

    def _names(self) -> list[str]:
        names = []
        while not self.at_statement_end:
            names.append(self.name())
            self.accept(",")
        return names

    def _global(self, exported: bool) -> q.Global:
        constant = self.sees("constant")
        if not self.accept("global", "constant"):
            self.expected("'function', 'global' or 'constant'")
        name, (size, alignment) = self.name(), self.extent()
        self.globals.add(name)
        data: list[q.Datum] = []
        if self.accept("="):
            self.expect("{")
            data = self.separated(self._datum, "}")
        return q.Global(name, size, alignment, tuple(data), exported, constant)

    def _datum(self) -> q.Datum:
        offset = self.natural()
        self.expect(":")
        if self.peek().kind == "string":
            return q.Bytes(offset, self.take().content)
        if self.accept("&"):
            return q.Pointer(offset, self.name(), self.integer() if self.sees("+", "-") else 0)
        return q.Number(offset, self.constant())

    def _function(self, exported: bool) -> q.Routine:
        name, self.slots = self.name(), set()
        self.types = self._stated_types(range(self.at, self._function_end()))
        self.expect("(")
        parameters = tuple(self.separated(self.variable, ")"))
        signature = self.signature(parameters, "i32")
        self.result = signature.result if isinstance(signature.result, str) else "i32"
        self.skip_breaks()
        self.expect("{")
        self.skip_breaks()
        slots = []
        while not self.accept("}"):
            if self.peek().kind == "end":
                self.expected(f"'}}' to close '{name}'")
            if not self.sees_keyword("slot"):
                self.line()
                continue
            position = self.take().pos
            slots.append(q.Slot(self.name(), *self.extent(), pos=position))
            self.slots.add(slots[-1].name)
            self.end_statement()
        quads = self._named_labels(self.take_quads())
        if not quads or not isinstance(quads[-1], q.Terminator):
            raise CompileError("a function must end with a 'return' or a jump", self.peek(-1).pos)
        return self.routine(Header(name, exported, signature, parameters, tuple(slots)), quads)

    def _function_end(self) -> int:
        """Where the braces of the body close. A struct's, in the header, come after a number."""
        depth, in_body = 0, False
        for at in range(self.at, len(self.tokens)):
            text = self.tokens[at].text
            in_body = in_body or (text == "{" and self.tokens[at - 1].kind != "integer")
            depth += (text == "{") - (text == "}")
            if in_body and not depth:
                return at
        return len(self.tokens)

    def _stated_types(self, places: Iterable[int]) -> dict[str, Scalar]:
        """The first type that each name is assigned with, or else the first that it is used with."""
        typed = [at for at in places if self.tokens[at].kind == "type"]
        typed.sort(key=lambda at: self.tokens[at + 1].text != "=")
        names = [(self.tokens[at - 1], self.tokens[at].text[1:]) for at in reversed(typed)]
        return {token.name: SCALARS[type] for token, type in names if token.is_name}

    def _named_labels(self, quads: list[q.Quad]) -> list[q.Quad]:
        """Check the jumps, name the line numbers that they go to, and drop the other line numbers."""
        labels: dict[str, str] = {}
        for quad in quads:
            if isinstance(quad, q.Label):
                if quad.name in labels:
                    raise CompileError(f"the label '{quad.name}' is defined twice", quad.pos)
                labels[quad.name] = quad.name
        wanted: dict[str, None] = {}
        for quad in quads:
            for label in successors(quad):
                if label not in labels:
                    problem = (
                        f"line {label}"
                        if label.isdecimal()
                        else f"label '{label}'{did_you_mean(label, labels)}"
                    )
                    raise CompileError(f"there is no {problem}", quad.pos)
                wanted[label] = None
        numbers = {label for label in labels if label.isdecimal() and label not in self._taken}
        for label in wanted:
            if label in numbers:
                labels[label] = self.fresh(f"L{label}.") if f"L{label}" in self._taken else f"L{label}"
        return [
            quad.replace(name=labels[quad.name])
            if isinstance(quad, q.Label)
            else retarget(quad, labels.__getitem__)
            for quad in quads
            if not (isinstance(quad, q.Label) and quad.name in numbers and quad.name not in wanted)
        ]

    def _listing(self, program: q.Program, statements: list[range]) -> q.Program:
        """Read every name as a variable: only the whole listing tells which are memory."""
        if any(function.name == "main" for function in program.functions):
            raise CompileError("a file that defines 'main' can have no quads or 'output' line outside it")
        self.globals, self.slots, self.indexed, self.result = set(), set(), set(), "i32"
        self.types = self._stated_types([at for statement in statements for at in statement])
        outputs: list[q.Var] | None = None
        self.at = 0
        for statement in statements:
            self.at = max(self.at, statement.start)  # a `switch` may have run on over several lines
            while self.at in statement:
                if self.sees_keyword("output") and self.peek(2).text != "=":
                    position = self.take().pos
                    outputs = [*(outputs or []), *[q.Var(name, pos=position) for name in self._names()]]
                    self.end_statement()
                else:
                    self.line()
        quads = self.take_quads()
        numbers = [int(quad.name) for quad in quads if isinstance(quad, q.Label) and quad.name.isdecimal()]
        if numbers:  # courses jump to the line after the last
            quads.append(q.Label(str(max(numbers) + 1)))
        listing = Listing(self._named_labels(quads), self.types, self.indexed, outputs)
        objects, body = complete_listing(listing, program, self.fresh)
        main = self.routine(Header("main", True, q.Signature(), (), ()), body)
        return q.Program(tuple(objects), (*program.functions, main), pos=program.pos)


class FlowReader(Reader):
    """Reads functions as flow graphs: each block starts with a label and ends with a jump or a return."""

    def routine(self, header: Header, quads: list[q.Quad]) -> q.Routine:
        blocks, start = [], 0
        for at, quad in enumerate(quads):
            label = quads[start]
            if not isinstance(label, q.Label):
                raise CompileError("a block of a flow graph must start with a label", label.pos)
            if isinstance(quad, q.If):
                raise CompileError("an 'if' in a flow graph needs an 'else'", quad.pos)
            if isinstance(quad, q.Label) and at > start:
                raise CompileError(f"the block '{label.name}' must end with a jump or a return", quad.pos)
            if isinstance(quad, q.Terminator):
                blocks.append(q.Block(label.name, tuple(quads[start + 1 : at]), quad, pos=label.pos))
                start = at + 1
        return q.FlowFunction(*header, tuple(blocks))
