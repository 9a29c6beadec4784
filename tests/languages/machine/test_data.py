import pytest

from languages.machine.data import DataReader, initialise_data, reserve_data, show_data
from languages.quads import Bytes, Const, Global, Number, Pointer
from languages.runtime.memory import Memory
from nanopass import CompileError
from nanopass.vm import read_lines

TABLE = Global(
    "a table",
    24,
    8,
    (
        Number(0, Const(-2, "i16")),
        Bytes(2, b'"\xff'),
        Pointer(8, "a table", -4),
        Number(16, Const(float("-inf"), "f64")),
    ),
    exported=True,
    constant=True,
)


def read(text):
    reader = DataReader()
    assert all(reader.read(line) for line in read_lines(text, "data"))
    return reader.globals()


def test_data_reads_back():
    assert read("\n".join(text for text, _ in show_data([TABLE]))) == (TABLE,)


def test_loading():
    memory = Memory()
    addresses = reserve_data([TABLE], memory)
    initialise_data([TABLE], memory, addresses.__getitem__)
    start = addresses["a table"]
    assert memory.read(start, 8) == b'\xfe\xff"\xff\0\0\0\0'
    assert (memory.load("i64", start + 8), memory.load("f64", start + 16)) == (start - 4, float("-inf"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (".i32 1", "data:1:1: error: '.i32' must follow a '.data' line"),
        (".data a 4 3", "data:1:11: error: an alignment must be a power of two"),
        (".data a -4 4", "data:1:9: error: a size must be from 0"),
        (".data a 4 4\n.i32 1, 2", "data:2:9: error: this lies beyond the 4 bytes of 'a'"),
        (".data a 4 4\n.u8 256", "data:2:5: error: 256 does not fit the type u8"),
    ],
)
def test_errors(text, message):
    with pytest.raises(CompileError) as failure:
        read(text)
    assert str(failure.value).startswith(message)
