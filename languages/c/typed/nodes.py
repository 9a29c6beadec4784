"""The productions of typed C: still structured as the source was, with every name and type settled.

Names. A local's name is unique in its function and differs from every global's. A global's name is
unique in the whole program, across files. A global that no file defines belongs to the C library.

Values. An `Lvalue` that stands where a value is wanted is read. Arrays and functions are never values:
a `Decay` or an `AddressOf` says so. Qualifiers on an expression's type matter only on an `Lvalue`.
Operands are evaluated from left to right. A `test` is any scalar, and holds if it is not zero.

Conversions. Where a docstring says that an operand is *taken as* some type, it may have another scalar
type at first, and is converted as by a cast. After `make-conversions-explicit` it has the machine type
already, so that the words can be ignored.
"""

from __future__ import annotations

from typing import Literal

from languages.c.types import INT, LONG, VOID, Array, Bits, Function, Layout, Pointer, Type
from languages.runtime.scalars import BinaryOperator, Relation, UnaryOperator
from nanopass import Node, Nonterminal


class Expr(Nonterminal):
    """An expression. Each has a `type`: as its last field, or worked out from its operands."""

    @property
    def type(self) -> Type:
        raise NotImplementedError


class Lvalue(Expr, Nonterminal):
    """An expression that stands for a place. Each access to a `volatile` one must happen."""


class Local(Lvalue):
    """A parameter or an automatic variable."""

    name: str
    type: Type


class Global(Lvalue):
    """A function, or a variable that lasts the whole run: a `static` local too."""

    name: str
    type: Type


class String(Lvalue):
    """A string literal: all the bytes of the array, with the terminator; wide ones little-endian."""

    value: bytes
    type: Array


class Dereference(Lvalue):
    """`*pointer`. If `type` is `void`, nothing is read."""

    pointer: Expr
    type: Type


class Subscript(Lvalue):
    """`pointer[index]`, with the index taken as `long`."""

    pointer: Expr
    index: Expr
    type: Type


class Member(Lvalue):
    """`base.name`. A base that is no lvalue, as in `f().a`, is held in a temporary.

    Lowering also uses it, with the name `""`, for the part of any object at an offset.
    """

    base: Expr
    name: str
    offset: int
    type: Type


class Arrow(Lvalue):
    """`pointer->name`."""

    pointer: Expr
    name: str
    offset: int
    type: Type


class BitField(Lvalue):
    """`base.name`, or `(*p).name` for `p->name`. Reading extends the sign if `type` is signed; writing
    keeps the low bits, and the value of such an assignment is what would be read back."""

    base: Expr
    name: str
    offset: int
    bits: Bits
    type: Type


class Entry(Node):
    """One store of an initialiser: `value`, taken as `type`, at `offset` in the object.

    The type is a scalar, a struct, or an array: then the value is a `String` of just that size.
    Entries act in order, and a later one may overwrite part of an earlier one.
    """

    offset: int
    value: Expr
    type: Type
    bits: Bits | None = None


class CompoundLiteral(Lvalue):
    """`(type){...}` in a function: the hidden local `name`, initialised afresh at each evaluation."""

    name: str
    entries: tuple[Entry, ...]
    type: Type


class Constant(Expr):
    """A number within its type's range, or a pointer as an `i64`. `sizeof` and enumerators end up here."""

    value: int | float
    type: Type = INT


class AddressOf(Expr):
    """`&place`, and a function used as a value."""

    place: Expr
    type: Type


class Decay(Expr):
    """An array used as a value: the address of its first element."""

    array: Expr
    type: Type


class Cast(Expr):
    """`(type) value`, between scalars or to `void`. To `_Bool`, whatever is not zero gives 1."""

    value: Expr
    type: Type


class Convert(Expr):
    """A change of machine type, or a value dropped as `void`. It takes the place of `Cast`, and treats
    `_Bool` as any `u8`: the comparison with zero has been written out."""

    value: Expr
    type: Type


class Unary(Expr):
    """`-value` or `~value`, taken as `type`, which is at least as wide as `int`."""

    operator: UnaryOperator
    value: Expr
    type: Type


class Binary(Expr):
    """Arithmetic. Both operands, a shift's count too, are taken as `type`, at least as wide as `int`."""

    operator: BinaryOperator
    left: Expr
    right: Expr
    type: Type


class PointerAdd(Expr):
    """`pointer + index` or `pointer - index`, in elements; the index is taken as `long`."""

    operator: Literal["+", "-"]
    pointer: Expr
    index: Expr
    type: Type


class PointerDifference(Expr):
    """`left - right`, in elements of what `left` points to."""

    left: Expr
    right: Expr

    @property
    def type(self) -> Type:
        return LONG


class Condition(Expr, Nonterminal):
    """An expression that gives the `int` 1 or 0."""

    @property
    def type(self) -> Type:
        return INT


class Compare(Condition):
    """`left < right`, both taken as `operand_type`: a pointer, or a number at least as wide as `int`."""

    relation: Relation
    left: Expr
    right: Expr
    operand_type: Type


class Not(Condition):
    """`!test`."""

    test: Expr


class And(Condition):
    """`left && right`, of two tests."""

    left: Expr
    right: Expr


class Or(Condition):
    """`left || right`, of two tests."""

    left: Expr
    right: Expr


class Conditional(Expr):
    """`test ? then : otherwise`, the chosen arm taken as `type`: a scalar, a struct or `void`."""

    test: Expr
    then: Expr
    otherwise: Expr
    type: Type


class Comma(Expr):
    """`left, right`."""

    left: Expr
    right: Expr
    type: Type


class Update(Expr, Nonterminal):
    """An expression that stores into `target`, whose place is worked out once."""

    target: Expr

    @property
    def type(self) -> Type:
        return self.target.type


class Assign(Update):
    """`target = value`, taken as the target's type: a scalar or a struct. Gives the value stored."""

    value: Expr


class CompoundAssign(Update):
    """`target += value`. Both are taken as `operand_type`, and the result as the target's type. If
    `operand_type` is a pointer, the value is taken as `long` and counts elements. The target is read
    after the value is evaluated."""

    operator: BinaryOperator
    value: Expr
    operand_type: Type


class Increment(Update):
    """`++target` is `target += 1`, and `--target` alike. The postfix forms give the old value."""

    operator: Literal["+", "-"]
    postfix: bool
    operand_type: Type


class Call(Expr):
    """A call through a pointer; `f(x)` has `AddressOf(Global(f))` as its callee.

    Each argument is taken as its type in `parameters`, which lists one for every argument. If the
    function is variadic, `named` says how many precede the `...`.
    """

    callee: Expr
    arguments: tuple[Expr, ...]
    parameters: tuple[Type, ...]
    named: int | None
    type: Type


class VaStart(Expr):
    """Point the lvalue `list`, a `char *`, at this call's unnamed arguments, which lie 8 bytes apart."""

    list: Expr

    @property
    def type(self) -> Type:
        return VOID


class VaArg(Expr):
    """Read a `type` where the lvalue `list` points, and add 8 to it. For a struct, its address is there."""

    list: Expr
    type: Type


class Alloca(Expr):
    """`alloca(size)`: a `void *` to `size` (a `long`) bytes of stack, which last until the function returns.
    So do the variable-length arrays of a function that has one."""

    size: Expr

    @property
    def type(self) -> Type:
        return Pointer(VOID)


class Stmt(Nonterminal):
    """A statement."""


class StatementExpression(Expr):
    """`({ body; value; })`: a block that gives a value, or `void` if `value` is `None`. Jumps may leave
    it, and none enters it."""

    body: tuple[Stmt, ...]
    value: Expr | None
    type: Type


class Evaluate(Stmt):
    """`value;`"""

    value: Expr


class Block(Stmt):
    """`{ body }`, and the empty statement."""

    body: tuple[Stmt, ...]


class Declare(Stmt):
    """A local of fixed size. It exists even if a jump passes over this statement.

    With an initialiser, whatever no entry covers is zeroed first. A scalar has exactly one entry.
    """

    name: str
    type: Type
    alignment: int
    entries: tuple[Entry, ...] | None = None


class DeclareArray(Stmt):
    """A variable-length array of `size` (an `unsigned long`) bytes. It stands directly in a `Block` or a
    `StatementExpression`, and lasts until control leaves the rest of that. No jump enters its scope."""

    name: str
    type: Type
    size: Expr


class If(Stmt):
    """`if (test) then`."""

    test: Expr
    then: Stmt


class IfElse(Stmt):
    """`if (test) then else otherwise`."""

    test: Expr
    then: Stmt
    otherwise: Stmt


class While(Stmt):
    """`while (test) body`."""

    test: Expr
    body: Stmt


class DoWhile(Stmt):
    """`do body while (test);`"""

    body: Stmt
    test: Expr


class For(Stmt):
    """`for (; test; step) body`. The first clause stands before the loop, in a block around both."""

    test: Expr | None
    step: Expr | None
    body: Stmt


class Switch(Stmt):
    """`switch (value) body`, with the value taken as `type`, an integer at least as wide as `int`."""

    value: Expr
    type: Type
    body: Stmt


class Case(Stmt):
    """`case value:`, in the range of the nearest switch's type. Like any label, it only marks a place."""

    value: int


class Default(Stmt):
    """`default:`"""


class Label(Stmt):
    """`name:`, unique in its function."""

    name: str


class Goto(Stmt):
    """`goto label;`"""

    label: str


class Break(Stmt):
    """`break;`"""


class Continue(Stmt):
    """`continue;`"""


class Return(Stmt):
    """`return value;`, taken as the function's result type. A `void` function's returns have no value.

    Where another function has none, or runs off its end, the result is unspecified. `main` cannot: it
    ends with a `return`.
    """

    value: Expr | None = None


Linkage = Literal["external", "internal", "weak", "inline"]


class Definition(Nonterminal):
    """A global. Until `link`, several files may define a name: a `weak` definition gives way to an
    ordinary one, and an `inline` one to both. After it, each name is defined once, as `external` or
    `internal`."""

    name: str
    linkage: Linkage


class FunctionDefinition(Definition):
    """A function. `type.parameters` is never `None`, and matches `parameters` but for qualifiers."""

    type: Function
    parameters: tuple[Local, ...]
    body: Block


class Variable(Definition):
    """A variable that is initialised before `main` starts. Whatever no entry covers is zero. The size
    exceeds the type's if a flexible array member is initialised."""

    type: Type
    size: int
    alignment: int
    entries: tuple[Entry, ...] = ()


class Datum(Nonterminal):
    """Part of a global's initial value, worked out."""

    offset: int


class NumberDatum(Datum):
    """A scalar."""

    value: Constant


class BytesDatum(Datum):
    """Raw bytes: those of a string, or of bit-fields."""

    value: bytes


class AddressDatum(Datum):
    """The address of `base`, plus `addend` bytes."""

    base: Global | String
    addend: int = 0


class Data(Definition):
    """A `Variable` after `evaluate-initializers`. The data are in order and do not overlap."""

    type: Type
    size: int
    alignment: int
    data: tuple[Datum, ...] = ()


class StaticLocal(Stmt):
    """A global that is defined inside a function. Reaching the statement does nothing."""

    definition: Definition


class Unit(Node):
    """One source file. It defines each name once: tentative definitions have been merged."""

    file: str
    definitions: tuple[Definition, ...]


class Units(Node):
    """Files that are not yet linked."""

    layouts: tuple[Layout, ...]
    units: tuple[Unit, ...]

    @property
    def definitions(self) -> tuple[Definition, ...]:
        return tuple(definition for unit in self.units for definition in unit.definitions)


class Program(Node):
    """A linked program."""

    layouts: tuple[Layout, ...]
    definitions: tuple[Definition, ...]
