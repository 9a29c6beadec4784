"""Cut each file into lines of tokens, so that no later pass deals in characters.

    #define N 3              Directive(1, [name define, name N, number 3])
    x+++N; // note      →    Line(2, [name x, ++, +, name N, ;])

The scanner takes the longest match, hence `++` and then `+`. Its regular definitions are in
`languages/c/tokens/lexicon.py`, because the preprocessor scans too: included files, and pasted tokens.
"""

from languages.c.source import CSource
from languages.c.tokens import ScannedC, ScannedFiles
from languages.c.tokens.lines import scan_file
from nanopass import SourceFiles, define_pass


@define_pass(CSource, ScannedC, traverse=False)
def scan(source: SourceFiles) -> ScannedFiles:
    """Cut the text into tokens."""
    return ScannedFiles(tuple([scan_file(file.name, file.text) for file in source.files]))
