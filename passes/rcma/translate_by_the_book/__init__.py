"""The course's direct translation, for checking homework. `e → i` leaves the value of `e` in `Ri`.

    int x, y, z;                    move R4 R2
    x = y + z * 3;                  move R5 R3
                            →       loadc R6 3
                                    mul R5 R5 R6
                                    add R4 R4 R5
                                    move R1 R4

The locals come first among the registers, then the parameters, and `i` starts after them.
"""

from languages.c import typed as c
from languages.rcma import BaseRCMa
from languages.rcma import nodes as r
from languages.rcma.meaning import argument, label_for
from languages.rcma.textbook import TextbookC
from nanopass import define_pass, find, located
from nanopass.codegen import Physical as R
from passes.rcma.translate_by_the_book.statements import translate
from passes.rcma.translate_by_the_book.writer import Writer, letters


@define_pass(TextbookC, BaseRCMa)
def translate_by_the_book(program: c.Program) -> r.Listing:
    """Give exactly the course's R-CMa code."""
    code = [r.LoadConstant(R(1), label_for("main")), r.Mark(), r.Call(R(1)), r.Halt()]
    labels = letters()
    for function in program.definitions:
        assert isinstance(function, c.FunctionDefinition)
        variables = [local.name for local in find(function.body, c.Declare)]
        variables += [parameter.name for parameter in function.parameters]
        out = Writer(
            code, {name: R(n) for n, name in enumerate(variables, 1)}, labels, function.name == "main"
        )
        with located(function.pos):
            out(r.Label(label_for(function.name)))
            for k, parameter in enumerate(function.parameters, 1):
                out(r.Move(out.registers[parameter.name], argument(k)))
            translate(function.body, len(variables) + 1, out)
            out(r.Return())
    return r.Listing(tuple(code))
