"""`getopt` and `getopt_long`. As in glibc, options may follow operands, which are moved behind them."""

import struct
from itertools import count, takewhile

from languages.runtime.library.exports import Exports, Int, Pointer
from languages.runtime.library.streams import put
from languages.runtime.process import Process

export = Exports()

_OPTION = struct.Struct("<qi4xqi4x")  # name, whether it has an argument, flag, value
_NONE, _REQUIRED = 0, 1


class _Call:
    """One call. The next inherits its place in a cluster like `-abc`, and the operands passed over."""

    def __init__(self, process: Process, argc: int, argv: int, letters: int) -> None:
        self.process, self.memory, self.argv = process, process.memory, argv
        self.words = [self.memory.load_integer("i64", argv + 8 * n) for n in range(argc)]
        self.letters = self.memory.string(letters).removeprefix(b"+")
        self.in_order = self.memory.string(letters).startswith(b"+")
        self.index = max(self.memory.load_integer("i32", process.address_of("optind")), 1)
        resumed = process.state.get("getopt index") == self.index
        self.column = process.state["getopt column"] if resumed else 0
        self.operands = process.state["getopt operands"] if resumed else 0
        self.argument = 0

    def next(self, table: int, found_at: int) -> int:
        result = self._option(table, found_at) if self._find_option() else -1
        if result == -1:
            self.index, self.operands = self.index - self.operands, 0
        self.memory.store("i32", self.process.address_of("optind"), self.index)
        self.memory.store("i64", self.process.address_of("optarg"), self.argument)
        self.process.state |= {
            "getopt index": self.index, "getopt column": self.column, "getopt operands": self.operands,
        }  # fmt: skip
        return result

    def _text(self, index: int) -> bytes:
        return self.memory.string(self.words[index])

    def _take(self) -> int:
        """Step over a word, and move it in front of the operands that were passed over."""
        word, first = self.words[self.index], self.index - self.operands
        self.words[first : self.index + 1] = [word, *self.words[first : self.index]]
        for index in range(first, self.index + 1) if self.operands else ():
            self.memory.store("i64", self.argv + 8 * index, self.words[index])
        self.index, self.column = self.index + 1, 0
        return word

    def _find_option(self) -> bool:
        while self.index < len(self.words):
            text = self._text(self.index)
            if text == b"--":
                self._take()
                return False
            if text.startswith(b"-") and text != b"-":
                return True
            if self.in_order:
                break
            self.index, self.operands = self.index + 1, self.operands + 1
        return False

    def _option(self, table: int, found_at: int) -> int:
        text = self._text(self.index)
        if table and text.startswith(b"--"):
            return self._long_option(text, table, found_at)
        word, at = self.words[self.index], min(self.column or 1, len(text) - 1)
        letter, is_last = text[at : at + 1], at + 1 == len(text)
        known = letter != b":" and letter in self.letters
        has_argument = known and letter + b":" in self.letters
        self.column = at + 1
        if is_last or has_argument:
            self._take()
        if not known:
            return self._refuse(b"invalid option -- '%s'" % letter, letter[0])
        if has_argument and not is_last:
            self.argument = word + at + 1
        elif has_argument and letter + b"::" not in self.letters:
            if self.index == len(self.words):
                return self._refuse(b"option requires an argument -- '%s'" % letter, letter[0], missing=True)
            self.argument = self._take()
        return letter[0]

    def _long_option(self, text: bytes, table: int, found_at: int) -> int:
        word, (name, equals, _) = self._take(), text[2:].partition(b"=")
        rows = (_OPTION.unpack(self.memory.read(table + n * _OPTION.size, _OPTION.size)) for n in count())
        options = list(takewhile(lambda row: row[0], rows))
        names = [self.memory.string(option[0]) for option in options]
        matches = [name] if name in names else [each for each in names if each.startswith(name)]
        if len(matches) != 1:
            return self._refuse(
                (b"option '%s' is ambiguous" if matches else b"unrecognized option '%s'") % text, 0
            )
        number = names.index(matches[0])
        has_argument, flag, value = map(int, options[number][1:])
        if equals and has_argument == _NONE:
            return self._refuse(b"option '--%s' doesn't allow an argument" % matches[0], value)
        if equals:
            self.argument = word + len(name) + len("--=")
        elif has_argument == _REQUIRED:
            if self.index == len(self.words):
                return self._refuse(b"option '--%s' requires an argument" % matches[0], value, missing=True)
            self.argument = self._take()
        if found_at:
            self.memory.store("i32", found_at, number)
        if flag:
            self.memory.store("i32", flag, value)
        return 0 if flag else value

    def _refuse(self, message: bytes, option: int, missing: bool = False) -> int:
        process, quiet = self.process, self.letters.startswith(b":")
        self.memory.store("i32", process.address_of("optopt"), option)
        if not quiet and self.memory.load_integer("i32", process.address_of("opterr")):
            put(process, process.stream("stderr"), b"%s: %s\n" % (self._text(0), message))
        return ord(":" if missing and quiet else "?")


@export
def getopt(process: Process, argc: Int, argv: Pointer, letters: Pointer) -> Int:
    return _Call(process, argc, argv, letters).next(0, 0)


@export
def getopt_long(
    process: Process, argc: Int, argv: Pointer, letters: Pointer, table: Pointer, found_at: Pointer
) -> Int:
    return _Call(process, argc, argv, letters).next(table, found_at)
