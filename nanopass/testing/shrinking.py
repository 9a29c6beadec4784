"""Shrink a generated program by editing the record of the decisions that made it.

There are four edits: delete parts, replace a part by those of its kind inside it, simplify an answer,
and move the contents of one outermost part into another. Each makes the record smaller, so shrinking
ends. They are tried from the root down, as the outer ones remove most.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from nanopass.testing.choices import Record

Accept = Callable[[Record], bool]


def shrink_record(record: Record, accept: Accept) -> Record:
    """Edit the record for as long as `accept` takes an edited one."""
    while True:
        before = record
        # Small answers come last: most of them belong to parts that are about to go.
        for edit in (_delete_parts, _hoist_parts, _simplify_answers):
            record = _everywhere(edit, record, accept)
        record = next(filter(accept, _transplants(record)), record)
        if record is before:
            return record


def _everywhere(edit: Callable[[Record, Accept], Record], record: Record, accept: Accept) -> Record:
    record = edit(record, accept)
    for index in reversed(range(len(record.parts))):

        def accept_part(part: Record, whole: Record = record, index: int = index) -> bool:
            return accept(_splice(whole, index, index + 1, (part,)))

        part = _everywhere(edit, record.parts[index], accept_part)
        if part is not record.parts[index]:
            record = _splice(record, index, index + 1, (part,))
    return record


def _splice(record: Record, start: int, stop: int, parts: tuple[Record, ...]) -> Record:
    return record._replace(parts=record.parts[:start] + parts + record.parts[stop:])


def _delete_parts(record: Record, accept: Accept) -> Record:
    """Delete runs of parts, from the end, as later ones use earlier ones. Success doubles the run."""
    stop, run = len(record.parts), 1
    while stop > 0:
        start = max(0, stop - run)
        if accept(candidate := _splice(record, start, stop, ())):
            record, stop, run = candidate, start, run * 2
        elif run > 1:
            run = 1
        else:
            stop -= 1
    return record


def _hoist_parts(record: Record, accept: Accept) -> Record:
    for index in reversed(range(len(record.parts))):
        while better := next(filter(accept, _replacements(record, index)), None):
            record = better
    return record


def _replacements(record: Record, index: int) -> Iterator[Record]:
    part = record.parts[index]
    inner = _nearest(part, part.label)
    deeper = tuple([found for each in inner for found in _nearest(each, part.label)])
    for one in inner + deeper:
        yield _splice(record, index, index + 1, (one,))
    if len(inner) > 1:
        yield _splice(record, index, index + 1, inner)
    if part.parts or part.answers:
        yield _splice(record, index, index + 1, (Record(part.label, part.serial),))


def _transplants(record: Record) -> Iterator[Record]:
    """Give a part the contents of an earlier one, as when `main` takes over the body of what it calls."""
    for target, receiver in enumerate(record.parts):
        for source, donor in enumerate(record.parts[:target]):
            if {part.label for part in donor.parts} & {part.label for part in receiver.parts}:
                moved = _splice(record, target, target + 1, (receiver._replace(parts=donor.parts),))
                yield _splice(moved, source, source + 1, ())


def _nearest(record: Record, label: str) -> tuple[Record, ...]:
    """The outermost parts with that label inside the record."""
    found: list[Record] = []
    for part in record.parts:
        found += (part,) if part.label == label else _nearest(part, label)
    return tuple(found)


def _simplify_answers(record: Record, accept: Accept) -> Record:
    for index in range(len(record.answers)):
        while better := next(filter(accept, _simpler_answers(record, index)), None):
            record = better
    return record


def _simpler_answers(record: Record, index: int) -> Iterator[Record]:
    answer = record.answers[index]
    simpler: list[int | None] = [] if answer is None else [None]
    if isinstance(answer, int) and abs(answer) > 1:
        size, sign = abs(answer), 1 if answer > 0 else -1
        smaller = (1, size >> size.bit_length() // 2, size // 2, size - 1 if size <= 16 else 1)
        simpler += [sign * value for value in dict.fromkeys(smaller)]
    for value in simpler:
        yield record._replace(answers=(*record.answers[:index], value, *record.answers[index + 1 :]))
