"""An LL(1) grammar, whose attributes build the tree during the parse.

    x := a - b - c     →     Assign(x, Operation(Operation(a, "-", b), "-", c))

Without left recursion, `a - b - c` would lean to the right. So each `…_tail` inherits the tree of all
that stands to its `left`. There is no dangling `else`, as `then` is followed by a `closed` statement.
"""

from nanopass import CompileError, Position, SourceFiles, define_pass, located
from nanopass.attributes import AttributeGrammarBuilder, LLEvaluator
from nanopass.lexing import Scanner, TokenRule, literals
from nanopass.subtyping import Array, Member, Named, Pointer, Record

from . import trees as t

WORDS = """program type var procedure function begin end record array of if then else while do for to downto
case otherwise div mod and or not := : ; , . .. ( ) [ ] ^ + - * = <> < <= > >="""

SCANNER = Scanner(
    [
        *literals(*WORDS.split(), ignore_case=True),
        TokenRule("identifier", "[A-Za-z][A-Za-z0-9_]*"),
        TokenRule("digits", "[0-9]{1,18}"),
        TokenRule("long", "[0-9]+", error="a number may have at most 18 digits"),
        TokenRule("string", r"'([^'\n\0]|'')*'"),
        TokenRule("space", r"[ \t\n\f]+|\{[^}]*\}", skip=True),
        TokenRule("open", r"[{']", error="this comment or string is never closed"),
    ]
)

g = AttributeGrammarBuilder()
g.synthesised("tree")
g.syntax.describe("expr", "an expression")
g.syntax.describe("identifier", "a name")

# Declarations. A block's value is its variables, its procedures and its body.
g.add("program -> 'program' name ';' types main '.'", lambda _, types, main: t.Program(types, main))
g.add("main -> block", lambda block: t.Procedure("main", (), None, *block))
g.add("types -> ('type' definition+)?", lambda definitions: definitions or ())
g.add("definition -> name '=' type ';'", t.Declaration)
g.add("block -> variables procedure* compound", lambda *parts: parts)
g.add("variables -> ('var' (group ';')+)?", lambda groups: sum(groups or (), ()))
g.add("group -> names ':' type", lambda names, kind: tuple(t.Declaration(name, kind) for name in names))
g.add("procedure -> heading ';' block ';'", lambda heading, block: t.Procedure(*heading, *block))
g.add("heading -> 'procedure' name formals", lambda name, formals: (name, formals, None))
g.add("heading -> 'function' name formals ':' type", lambda *parts: parts)
g.add("formals -> '(' formal (';' formal)* ')'", lambda first, others: sum(others, first))
g.add("formals -> ε", tuple)
g.add("formal -> 'var' group", lambda group: tuple(each.replace(by_reference=True) for each in group))
g.add("formal -> group")
g.add("names -> name (',' name)*", lambda first, others: (first, *others))
g.add("name -> identifier", str.lower)

g.add("type -> name", Named)
g.add("type -> '^' type", Pointer)
g.add("type -> 'array' '[' constant '..' constant ']' 'of' type", lambda low, high, of: Array(of, low, high))
g.add(
    "type -> 'record' members 'end'", lambda members: Record(tuple(Member(m.name, m.type) for m in members))
)
g.add("members -> group (';' members)?", lambda group, others: group + (others or ()))
g.add("members -> ε", tuple)
g.add("constant -> '-'? digits", lambda sign, digits: int((sign or "") + digits))

g.add("statement -> closed")
g.add("statement -> 'if' expr 'then' closed alternative", t.If)
g.add("statement -> 'while' expr 'do' statement", t.While)
g.add("statement -> 'for' variable ':=' expr step expr 'do' statement", t.For)
g.add("step -> to | downto", lambda word: 1 if word.lower() == "to" else -1)
g.add("closed -> compound")
g.add("closed -> place (':=' expr)?", lambda to, value: t.Assign(to, value) if value else t.Evaluate(to))
g.add("closed -> 'case' expr 'of' arms default 'end'", t.Case)
g.add("alternative -> 'else' statement;  default -> 'otherwise' statement")
g.add("alternative -> ε;  default -> ε;  closed -> ε", t.Sequence)
g.add("arms -> arm (';' arms)?", lambda arm, others: (arm, *(others or ())))
g.add("arms -> ε", tuple)
g.add("arm -> constant (',' constant)* ':' statement", lambda first, more, body: t.Arm((first, *more), body))
g.add("compound -> 'begin' statement (';' statement)* 'end'", lambda first, more: t.Sequence((first, *more)))

for level, operand, operators in [
    ("expr", "sum", "= | <> | < | <= | > | >="),
    ("sum", "term", "+ | - | or"),
    ("term", "factor", "* | div | mod | and"),
]:
    tail, operator = f"{level}_tail", f"{level}_operator"
    g.inherited("left", tail)
    g.add(f"{level} -> {operand} {tail}", "$2.left = $1", "$0 = $2")
    g.add(f"{tail} -> {operator} {operand} {tail}", ("$3.left = $0.left, $1, $2", t.Operation), "$0 = $3")
    g.add(f"{tail} -> ε", "$0 = $0.left")
    g.add(f"{operator} -> {operators}", str.lower)
g.add("factor -> place | '(' expr ')'")
g.add("factor -> digits", lambda digits: t.Number(int(digits)))
g.add("factor -> string", lambda text: t.Text(text[1:-1].replace("''", "'")))
g.add("factor -> '-' factor", lambda value: t.Operation(t.Number(0), "-", value))
g.add("factor -> 'not' factor", lambda value: t.Operation(t.Name("false"), "=", value))

g.inherited("left", "place_tail")
g.add("place -> variable place_tail", "place_tail.left = variable", "place = place_tail")
g.add("place_tail -> '.' name place_tail", ("$3.left = $0.left, name", t.Select), "$0 = $3")
g.add("place_tail -> '[' expr ']' place_tail", ("$4.left = $0.left, expr", t.Index), "$0 = $4")
g.add("place_tail -> '^' place_tail", ("$2.left = $0.left", t.Follow), "$0 = $2")
g.add("place_tail -> '(' arguments ')'", ("$0 = $0.left, arguments", t.Apply))
g.add("place_tail -> ε", "$0 = $0.left")
g.add("arguments -> expr (',' expr)*", lambda first, others: (first, *others))
g.add("variable -> name", t.Name)

PARSER = LLEvaluator(g.build())


@define_pass(t.PascalSource, t.Pascal)
def parse(source: SourceFiles) -> t.Program:
    """Scan and parse."""
    if len(source.files) != 1:
        raise CompileError("a Pascal program is one file")
    (file,) = source.files
    with located(Position(file.name, 1, 1)):  # for a file with no tokens
        tree = PARSER.parse(SCANNER.scan(file.text, file.name))["tree"]
    assert isinstance(tree, t.Program)
    return tree
