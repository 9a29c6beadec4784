"""The course translates `int` locals, parameters and functions. Rather than guess at the rest, say so.

int main(void) { char c = 1; return c; }

→   error: the type 'char' is outside the textbook scheme, which has only int locals, ...
"""

from languages.c.typed import LinkedC, Program
from languages.rcma.textbook import TextbookC, offences
from nanopass import define_pass, error


@define_pass(LinkedC, TextbookC)
def restrict_to_textbook(program: Program) -> Program:
    """Refuse, by name, whatever the course's scheme has no rule for."""
    for fault, position in offences(program):
        error(
            f"{fault} is outside the textbook scheme, which has only int locals, parameters and functions",
            position,
        )
    return program
