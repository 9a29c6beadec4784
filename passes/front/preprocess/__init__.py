"""Obey the directives and expand the macros, so that the parser sees plain C.

    #define SQUARE(x) ((x) * (x))
    #if 2 > 1
    int n = SQUARE(3);                →    int n = ((3) * (3));
    #endif

`unit` reads the lines and carries out each directive, with the help of `conditions` and `includes`.
`macros` checks a definition, `expansion` finds and rescans the uses, and `substitution` fills in a body.
"""

from collections.abc import Sequence
from os import PathLike, fspath

from languages.c.tokens import PreprocessedC, PreprocessedUnits, ScannedC, ScannedFiles
from nanopass import Pass, define_pass
from passes.front.preprocess.includes import Headers
from passes.front.preprocess.predefined import initial_macros
from passes.front.preprocess.unit import Preprocessor


def preprocessor(include_dirs: Sequence[str | PathLike[str]] = (), defines: Sequence[str] = ()) -> Pass:
    """The `preprocess` pass for these `-I DIR` and `-D NAME[=VALUE]` options."""
    folders, options = [fspath(folder) for folder in include_dirs], tuple(defines)

    @define_pass(ScannedC, PreprocessedC, traverse=False)
    def preprocess(source: ScannedFiles) -> PreprocessedUnits:
        """Include files, choose between conditional lines and expand macros."""
        headers, macros = Headers(folders), initial_macros(options)
        return PreprocessedUnits(tuple([Preprocessor(headers, macros).run(file) for file in source.files]))

    return preprocess
