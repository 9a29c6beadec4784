"""`time.h`. The time zone is UTC.

Unless the settings ask for real time, the clocks are simulated, so that runs can be compared: the
calendar starts at `EPOCH`, and both advance by a millisecond each time that either is read. Sleeping
then takes no time, and only moves the calendar.
"""

import re
import struct
from datetime import date, timedelta
from time import process_time_ns, time_ns
from time import sleep as wait
from typing import Final, NamedTuple

from languages.runtime.errors import Errno
from languages.runtime.library.exports import Double, Exports, Int, Long, Pointer, Size, Unsigned
from languages.runtime.library.streams import fflush
from languages.runtime.process import Process

export = Exports()

EPOCH: Final = 1_700_000_000
_TM: Final = struct.Struct("<9i")
_TIMESPEC: Final = struct.Struct("<qq")
_LONGEST_SLEEP: Final = 10**18  # nanoseconds: 31 years
_PROCESSOR_CLOCK: Final = 2
_DAY: Final = 86_400
_DAYS_IN_400_YEARS: Final = 146_097
_WEEKDAYS: Final = ("Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday")
_MONTHS: Final = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_COMPOSITES: Final = {
    "c": "%a %b %e %T %Y", "D": "%m/%d/%y", "F": "%Y-%m-%d", "r": "%I:%M:%S %p", "R": "%H:%M",
    "T": "%H:%M:%S", "x": "%m/%d/%y", "X": "%H:%M:%S", "h": "%b",
}  # fmt: skip


class _Moment(NamedTuple):
    """A `struct tm`."""

    second: int
    minute: int
    hour: int
    day: int
    month: int  # from 0
    year: int  # from 1900
    weekday: int
    day_of_year: int
    summer_time: int = 0


def _microseconds(process: Process) -> int:
    process.state["clock"] = process.state.get("clock", 0) + 1000
    return process.state["clock"]


def _now(process: Process) -> int:
    """Nanoseconds since 1970."""
    if process.settings.real_time:
        return time_ns()
    return EPOCH * 10**9 + 1000 * _microseconds(process) + process.state.get("slept", 0)


def _sleep(process: Process, nanoseconds: int) -> int:
    nanoseconds = min(nanoseconds, _LONGEST_SLEEP)
    if process.settings.real_time:
        fflush(process, 0)  # a program that pauses wants what it has printed to be seen
        wait(nanoseconds / 10**9)
    else:
        process.state["slept"] = min(process.state.get("slept", 0) + nanoseconds, _LONGEST_SLEEP)
    return 0


def _moment(seconds: int) -> _Moment:
    days, rest = divmod(seconds, _DAY)
    cycles, days = divmod(days, _DAYS_IN_400_YEARS)  # the calendar repeats, and `date` stops at 9999
    day = (date(1970, 1, 1) + timedelta(days)).timetuple()
    year = day.tm_year - 1900 + 400 * cycles
    clock = rest % 60, rest // 60 % 60, rest // 3600
    return _Moment(*clock, day.tm_mday, day.tm_mon - 1, year, (day.tm_wday + 1) % 7, day.tm_yday - 1)


def _seconds(moment: _Moment) -> int:
    cycles, year = divmod(moment.year + moment.month // 12 - 70, 400)
    days = (date(1970 + year, moment.month % 12 + 1, 1) - date(1970, 1, 1)).days + moment.day - 1
    return (
        (days + cycles * _DAYS_IN_400_YEARS) * _DAY + moment.hour * 3600 + moment.minute * 60 + moment.second
    )


def _load(process: Process, address: int) -> _Moment:
    return _Moment(*_TM.unpack(process.memory.read(address, _TM.size)))


def _store(process: Process, address: int, seconds: int) -> int:
    moment = _moment(seconds)
    if abs(moment.year) >= 1 << 31:
        process.set_errno(Errno.EOVERFLOW)
        return 0
    process.memory.write(address, _TM.pack(*moment))
    return address


@export
def clock(process: Process) -> Long:
    return (
        (process_time_ns() - process.started) // 1000
        if process.settings.real_time
        else _microseconds(process)
    )


@export
def time(process: Process, place: Pointer) -> Long:
    now = _now(process) // 10**9
    if place:
        process.memory.store("i64", place, now)
    return now


@export
def timespec_get(process: Process, place: Pointer, base: Int) -> Int:
    process.memory.write(place, _TIMESPEC.pack(*divmod(_now(process), 10**9)))
    return base if base == 1 else 0


@export
def clock_gettime(process: Process, which: Int, place: Pointer) -> Int:
    now = 1000 * clock(process) if which == _PROCESSOR_CLOCK else _now(process)
    process.memory.write(place, _TIMESPEC.pack(*divmod(now, 10**9)))
    return 0


@export
def gettimeofday(process: Process, place: Pointer, zone: Pointer) -> Int:
    if place:
        process.memory.write(place, _TIMESPEC.pack(*divmod(_now(process) // 1000, 10**6)))
    if zone:
        process.memory.fill(zone, 8)
    return 0


@export
def sleep(process: Process, seconds: Unsigned) -> Unsigned:
    return _sleep(process, seconds * 10**9)


@export
def usleep(process: Process, microseconds: Unsigned) -> Int:
    return _sleep(process, microseconds * 1000)


@export
def nanosleep(process: Process, duration: Pointer, remaining: Pointer) -> Int:
    seconds, nanoseconds = _TIMESPEC.unpack(process.memory.read(duration, _TIMESPEC.size))
    if seconds < 0 or not 0 <= nanoseconds < 10**9:
        process.set_errno(Errno.EINVAL)
        return -1
    return _sleep(process, seconds * 10**9 + nanoseconds)


@export
def difftime(process: Process, end: Long, start: Long) -> Double:
    return float(end - start)


@export.named("gmtime", "localtime")
def gmtime(process: Process, seconds: Pointer) -> Pointer:
    return gmtime_r(process, seconds, process.static("tm", bytes(56)))


@export.named("gmtime_r", "localtime_r")
def gmtime_r(process: Process, seconds: Pointer, moment: Pointer) -> Pointer:
    return _store(process, moment, process.memory.load_integer("i64", seconds))


@export
def mktime(process: Process, moment: Pointer) -> Long:
    seconds = _seconds(_load(process, moment))
    return seconds if _store(process, moment, seconds) else -1


@export
def asctime(process: Process, moment: Pointer) -> Pointer:
    text = process.static("asctime", bytes(96))
    process.memory.write(text, _format("%c\n\0", _load(process, moment)).encode())
    return text


@export
def ctime(process: Process, seconds: Pointer) -> Pointer:
    return (moment := gmtime(process, seconds)) and asctime(process, moment)


@export
def strftime(process: Process, buffer: Pointer, size: Size, format: Pointer, moment: Pointer) -> Size:
    text = _format(process.memory.string(format).decode("latin-1"), _load(process, moment))
    if len(text) >= size:
        return 0
    process.memory.write(buffer, text.encode("latin-1") + b"\0")
    return len(text)


def _format(format: str, t: _Moment) -> str:
    year, weekday, month = t.year + 1900, _WEEKDAYS[t.weekday % 7], _MONTHS[t.month % 12]
    since_monday = (t.weekday - 1) % 7
    thursday = _moment(_seconds(t._replace(day=t.day + 3 - since_monday)))  # whose year owns the ISO week
    numbers = {
        "C": year // 100, "d": t.day, "g": thursday.year % 100, "H": t.hour, "I": (t.hour - 1) % 12 + 1,
        "m": t.month + 1, "M": t.minute, "S": t.second, "U": (t.day_of_year + 7 - t.weekday) // 7,
        "V": thursday.day_of_year // 7 + 1, "W": (t.day_of_year + 7 - since_monday) // 7, "y": year % 100,
    }  # fmt: skip
    fields = {letter: f"{number:02}" for letter, number in numbers.items()} | {
        "a": weekday[:3], "A": weekday, "b": month[:3], "B": month, "e": f"{t.day:2}",
        "G": str(thursday.year + 1900), "j": f"{t.day_of_year + 1:03}", "n": "\n",
        "p": "AM" if t.hour < 12 else "PM", "s": str(_seconds(t)), "t": "\t", "u": str(since_monday + 1),
        "w": str(t.weekday), "Y": str(year), "z": "+0000", "Z": "GMT", "%": "%",
    }  # fmt: skip

    def expand(text: str) -> str:
        return re.sub(r"%[EO]?(.)", field, text)

    def field(found: re.Match[str]) -> str:
        return expand(_COMPOSITES[found[1]]) if found[1] in _COMPOSITES else fields.get(found[1], found[0])

    return expand(format)
