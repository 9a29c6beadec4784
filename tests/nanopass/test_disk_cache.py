"""The cache is only a short cut: whatever state it is in, the result is the same."""

import marshal
import zlib

import pytest

from tests.support.command import nanopass

ANSWER = "int main(void) { return 6 * 7; }\n"


def poisoned(content):
    entries = dict.fromkeys(
        marshal.loads(content[4:]), marshal.dumps(compile("raise SystemExit(9)", "", "exec"))
    )
    return zlib.crc32(stored := marshal.dumps(entries)).to_bytes(4) + stored


@pytest.mark.parametrize(
    ("damage", "mode", "status"),
    [
        (lambda content: content[:-7], 0o644, 42),
        (lambda content: b"", 0o644, 42),
        (poisoned, 0o666, 42),  # anyone could have written it
        (poisoned, 0o644, 9),  # which shows that a sound cache is really used
    ],
)
def test_bytecode_is_used_only_if_whole_and_private(tmp_path, damage, mode, status):
    assert nanopass("run", "-", input=ANSWER, NANOPASS_CACHE=str(tmp_path)).returncode == 42
    (cache,) = tmp_path.glob("*.bytecode")
    cache.write_bytes(damage(cache.read_bytes()))
    cache.chmod(mode)
    assert nanopass("run", "-", input=ANSWER, NANOPASS_CACHE=str(tmp_path)).returncode == status


def test_a_cache_that_cannot_be_written():
    done = nanopass("run", "-", input=ANSWER, NANOPASS_CACHE="/dev/null/nowhere")
    assert (done.returncode, done.stderr) == (42, "")
