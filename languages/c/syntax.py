"""The productions of C as written: nothing is resolved or typed, but constants are decoded.

GNU's other spellings of a keyword (`__restrict`, `__inline__`) appear as the standard one, and
`__extension__` leaves no trace.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

from nanopass import Language, Node, Nonterminal, find

StorageClass = Literal["typedef", "extern", "static", "auto", "register"]
BasicType = Literal["void", "_Bool", "char", "short", "int", "long", "float", "double", "signed", "unsigned"]
Qualifier = Literal["const", "volatile", "restrict"]
FunctionSpecifier = Literal["inline", "_Noreturn"]
StructKeyword = Literal["struct", "union"]
UnaryOperator = Literal["+", "-", "~", "!"]
ArithmeticOperator = Literal["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^"]
ComparisonOperator = Literal["==", "!=", "<", "<=", ">", ">="]
IntegerSuffix = Literal["", "u", "l", "ul", "ll", "ull"]
WidePrefix = Literal["L", "u", "U"]


class Expression(Nonterminal):
    """A computation. Parentheses leave no trace."""


class Statement(Nonterminal):
    """An action."""


class Declarator(Nonterminal):
    """The part of a declaration that gives a name and derives its type from that of the specifiers.

    The outermost declarator applies first: `int *a[3]` is `PointerTo(ArrayOf(Named("a"), 3))`, which
    takes `int` to "pointer to int", then to "array of 3 pointers to int", and calls that `a`.
    """


class Specifier(Nonterminal):
    """A declaration specifier that is more than a keyword."""


class Designator(Nonterminal):
    """One step from an aggregate to a part of it."""


# In source order. With no type among them (or none at all), the type is an implicit `int`.
Specifiers = tuple[StorageClass | BasicType | Qualifier | FunctionSpecifier | Specifier, ...]


# Specifiers


class Attribute(Specifier):
    """One item of `__attribute__((aligned(8), packed))`; `__packed__` appears as `packed`.

    Only `aligned` keeps its argument. A struct defined under `#pragma pack(n)` gets `pack(n)`.
    """

    name: str
    arguments: tuple[Expression, ...] = ()


class TypedefName(Specifier):
    """`size_t`. The name `__builtin_va_list` is a typedef name from the start."""

    name: str


class StructOrUnion(Specifier):
    """`struct tag { members }`. A mere mention has no members; an empty struct has `()`."""

    keyword: StructKeyword
    tag: str | None
    members: tuple[MemberDeclaration | StaticAssert, ...] | None = None
    attributes: tuple[Attribute, ...] = ()


class MemberDeclaration(Node):
    """`int x, y : 3;`. An anonymous struct or union has no declarators."""

    specifiers: Specifiers
    declarators: tuple[MemberDeclarator, ...]


class MemberDeclarator(Node):
    """`y : 3`. The declarator of an unnamed bit-field is `Unnamed`."""

    declarator: Declarator
    width: Expression | None = None
    attributes: tuple[Attribute, ...] = ()


class Enumeration(Specifier):
    """`enum tag { enumerators }`. A mere mention has no enumerators."""

    tag: str | None
    enumerators: tuple[Enumerator, ...] | None = None
    attributes: tuple[Attribute, ...] = ()


class Enumerator(Node):
    """`RED = 1`."""

    name: str
    value: Expression | None = None


class Typeof(Specifier):
    """GNU's `typeof(x)`."""

    operand: Expression | TypeName


class Alignas(Specifier):
    """`_Alignas(8)` or `_Alignas(long)`."""

    operand: Expression | TypeName


# Declarators


class Name(Declarator, Nonterminal):
    """The heart of a declarator that is not abstract."""

    name: str


class Named(Name):
    """The name being declared."""


class Unnamed(Declarator):
    """Where the name would stand in an abstract declarator."""


class PointerTo(Declarator):
    """`* const inner`."""

    inner: Declarator
    qualifiers: tuple[Qualifier, ...] = ()


class ArrayOf(Declarator):
    """`inner[length]`. Qualifiers, `static` and the length `*` belong in parameters."""

    inner: Declarator
    length: Expression | Literal["*"] | None = None
    qualifiers: tuple[Qualifier | Literal["static"], ...] = ()


class FunctionOf(Declarator):
    """`inner(int a, ...)`, a prototype. `(void)` is one unnamed parameter of type `void`."""

    inner: Declarator
    parameters: tuple[Parameter, ...]
    variadic: bool = False


class OldStyleFunctionOf(Declarator):
    """`inner()` or `inner(a, b)`, which is no prototype."""

    inner: Declarator
    parameters: tuple[Named, ...] = ()


class Parameter(Node):
    """`const char *format`."""

    specifiers: Specifiers
    declarator: Declarator


class TypeName(Node):
    """`int (*)[3]`, as in a cast."""

    specifiers: Specifiers
    declarator: Declarator


# Declarations


class Declaration(Node):
    """`static int x = 1, *p;`."""

    specifiers: Specifiers
    declarators: tuple[InitDeclarator, ...]


class InitDeclarator(Node):
    """`x = 1`."""

    declarator: Declarator
    initializer: Expression | InitializerList | None = None
    attributes: tuple[Attribute, ...] = ()


class InitializerList(Node):
    """`{1, [4] = 2}`, or GNU's `{}`."""

    items: tuple[Expression | InitializerList | Designated, ...]


class Designated(Node):
    """`.a[2] = value`."""

    designators: tuple[Designator, ...]
    value: Expression | InitializerList


class AtMember(Designator):
    """`.name`."""

    name: str


class AtIndex(Designator):
    """`[index]`, or GNU's `[index ... last]`."""

    index: Expression
    last: Expression | None = None


class StaticAssert(Node):
    """`_Static_assert(test, "message");`."""

    test: Expression
    message: str


class FunctionDefinition(Node):
    """A function with its body. Old-style parameters are declared between the two.

    The declarator next to the name is always a `FunctionOf` or an `OldStyleFunctionOf`.
    """

    specifiers: Specifiers
    declarator: Declarator
    declarations: tuple[Declaration, ...]
    body: Block


class TranslationUnit(Node):
    """One source file with all that it includes."""

    file: str
    items: tuple[Declaration | StaticAssert | FunctionDefinition, ...]


class Program(Node):
    """The files that are compiled together."""

    units: tuple[TranslationUnit, ...]


# Statements


class Block(Statement):
    """`{ items }`."""

    items: tuple[Statement | Declaration | StaticAssert, ...]


class Evaluate(Statement):
    """`expression;`."""

    expression: Expression


class Empty(Statement):
    """`;`."""


class If(Statement):
    """`if (test) then else otherwise`."""

    test: Expression
    then: Statement
    otherwise: Statement | None = None


class Switch(Statement):
    """`switch (value) body`."""

    value: Expression
    body: Statement


class Case(Statement):
    """`case value: body`, or GNU's `case value ... last: body`."""

    value: Expression
    body: Statement
    last: Expression | None = None


class Default(Statement):
    """`default: body`."""

    body: Statement


class While(Statement):
    """`while (test) body`."""

    test: Expression
    body: Statement


class DoWhile(Statement):
    """`do body while (test);`."""

    body: Statement
    test: Expression


class For(Statement):
    """`for (start; test; step) body`."""

    start: Declaration | StaticAssert | Expression | None
    test: Expression | None
    step: Expression | None
    body: Statement


class Labeled(Statement):
    """`label: body`."""

    label: str
    body: Statement


class Goto(Statement):
    """`goto label;`."""

    label: str


class Break(Statement):
    """`break;`."""


class Continue(Statement):
    """`continue;`."""


class Return(Statement):
    """`return value;`."""

    value: Expression | None = None


# Expressions


class Identifier(Expression):
    """`x`; also `__func__` and built-in functions such as `__builtin_expect`."""

    name: str


class IntegerConstant(Expression):
    """`42ul`, below 2**64. Its type depends on whether it was written in decimal."""

    value: int
    suffix: IntegerSuffix = ""
    decimal: bool = True


class FloatingConstant(Expression):
    """`1.5f`, already rounded to its type; it may be infinite."""

    value: float
    suffix: Literal["", "f", "l"] = ""


class CharacterConstant(Expression):
    """`'a'`, with the value that it has in its type: `'\\xff'` is -1."""

    value: int
    prefix: WidePrefix | Literal[""] = ""


class StringLiteral(Expression):
    """`"text"` or `u8"text"`, joined with its neighbours, without the final zero."""

    value: bytes


class WideStringLiteral(Expression):
    """`L"text"` as unsigned code units (16 bits for `u`, else 32), without the final zero."""

    prefix: WidePrefix
    units: tuple[int, ...]


class Unary(Expression):
    """`-operand`."""

    operator: UnaryOperator
    operand: Expression


class AddressOf(Expression):
    """`&operand`."""

    operand: Expression


class Dereference(Expression):
    """`*operand`."""

    operand: Expression


class Prefix(Expression):
    """`++operand`."""

    operator: Literal["++", "--"]
    operand: Expression


class Postfix(Expression):
    """`operand++`."""

    operator: Literal["++", "--"]
    operand: Expression


class Binary(Expression):
    """`left + right` or `left < right`."""

    operator: ArithmeticOperator | ComparisonOperator
    left: Expression
    right: Expression


class Logical(Expression):
    """`left && right`."""

    operator: Literal["&&", "||"]
    left: Expression
    right: Expression


class Conditional(Expression):
    """`test ? then : otherwise`. GNU's `test ?: otherwise` has no `then`."""

    test: Expression
    then: Expression | None
    otherwise: Expression


class Assign(Expression):
    """`target = value`."""

    target: Expression
    value: Expression


class CompoundAssign(Expression):
    """`target += value`; the operator is without its `=`."""

    operator: ArithmeticOperator
    target: Expression
    value: Expression


class Comma(Expression):
    """`left, right`."""

    left: Expression
    right: Expression


class Call(Expression):
    """`function(arguments)`."""

    function: Expression
    arguments: tuple[Expression, ...]


class Subscript(Expression):
    """`array[index]`."""

    array: Expression
    index: Expression


class Dot(Expression):
    """`operand.member`."""

    operand: Expression
    member: str


class Arrow(Expression):
    """`operand->member`."""

    operand: Expression
    member: str


class Cast(Expression):
    """`(type) operand`."""

    type: TypeName
    operand: Expression


class CompoundLiteral(Expression):
    """`(type){items}`."""

    type: TypeName
    initializer: InitializerList


class Sizeof(Expression):
    """`sizeof x` or `sizeof(int)`."""

    operand: Expression | TypeName


class Alignof(Expression):
    """`_Alignof(int)`, or GNU's `__alignof__ x`."""

    operand: Expression | TypeName


class Generic(Expression):
    """`_Generic(subject, associations)`."""

    subject: Expression
    associations: tuple[Association, ...]


class Association(Node):
    """`int: value`; the `default` association has no type."""

    type: TypeName | None
    value: Expression


class StatementExpression(Expression):
    """GNU's `({ items })`."""

    body: Block


class VaArg(Expression):
    """`__builtin_va_arg(arguments, type)`."""

    arguments: Expression
    type: TypeName


class Offsetof(Expression):
    """`__builtin_offsetof(type, a.b[2])`."""

    type: TypeName
    designators: tuple[Designator, ...]


class TypesCompatible(Expression):
    """`__builtin_types_compatible_p(left, right)`."""

    left: TypeName
    right: TypeName


Derived = PointerTo | ArrayOf | FunctionOf | OldStyleFunctionOf


def innermost(declarator: Declarator) -> tuple[Declarator, Derived | None]:
    """The name in a declarator, and the declarator next to it, which says what kind of thing it is."""
    around = None
    while isinstance(declarator, Derived):
        around, declarator = declarator, declarator.inner
    return declarator, around


def declared_name(declarator: Declarator) -> str:
    """The name in a declarator, or `""` if it is abstract."""
    name, _ = innermost(declarator)
    return name.name if isinstance(name, Name) else ""


def as_parsed(program: Program) -> Iterator[str]:
    """What the grammar guarantees and the productions cannot say. An edited tree may break it."""
    for constant in find(program, IntegerConstant):
        if not 0 <= constant.value < 2**64:
            yield f"the integer constant {constant.value} is negative or too large"
    for character in find(program, CharacterConstant):
        if not -(2**31) <= character.value < 2**32:
            yield f"the character constant {character.value} is out of range"
    for string in find(program, WideStringLiteral):
        if not all(0 <= unit < 2 ** (16 if string.prefix == "u" else 32) for unit in string.units):
            yield "a wide string has a code unit that is out of range"
    if not all(designated.designators for designated in find(program, Designated)):
        yield "a designation has no designators"
    for declaration in find(program, InitDeclarator, FunctionDefinition):
        if not declared_name(declaration.declarator):
            yield "a declarator lacks its name"


ParsedC = Language(
    "ParsedC",
    entry=Program,
    productions=[
        *(TranslationUnit, FunctionDefinition, Declaration, InitDeclarator, StaticAssert),
        *(Specifier, MemberDeclaration, MemberDeclarator, Enumerator, Declarator, Parameter, TypeName),
        *(InitializerList, Designated, Designator, Statement, Expression, Association),
    ],
    invariants=[as_parsed],
    doc="C as written: a syntax tree for each translation unit.",
)
