"""Where the actions of the rules put one function's instructions."""

from languages.machine import Assign, Expression, Statement, TreeFunction
from languages.quads import Quad, Var
from languages.two_address import nodes as n
from languages.two_address.operands import SIGNED
from nanopass.codegen import RuleSet, Virtual


class Output:
    """New registers are `%_1`, `%_2`, …; a variable whose name starts with `_` gets a second."""

    def __init__(self, function: TreeFunction, rules: RuleSet, mentioned: dict[str, None]) -> None:
        self.function, self.rules = function, rules
        self.mentioned = mentioned  # the names of functions and data, in the whole program
        self.slots = {slot.name for slot in function.slots}
        self.statement: Statement | Quad | None = None  # the one being tiled
        self.code: list[n.Instruction] = []
        self.emit = self.code.append
        self._virtuals: dict[str, Virtual] = {}
        self._count = 0

    def virtual(self, variable: Var) -> Virtual:
        """The register that holds a variable."""
        name = variable.name
        if name not in self._virtuals:
            self._virtuals[name] = Virtual(
                f"_{name}" if name.startswith("_") else name, SIGNED[variable.type]
            )
        return self._virtuals[name]

    def temporary(self, kind: str) -> Virtual:
        """A new register."""
        self._count += 1
        return Virtual(f"_{self._count}", kind)

    def result(self, node: Expression) -> Virtual:
        """The register for a node's value: the assigned variable's, if the node is the whole right side."""
        statement = self.statement
        if type(statement) is Assign and statement.value is node:
            return self.virtual(statement.target)
        return self.temporary(SIGNED[node.type])
