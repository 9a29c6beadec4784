"""Find out in seconds whether a pass is right, for any language.

Generate: `trees` derives a Hypothesis strategy from a language, `from_choices` makes one from a
function of `Choices`, `inputs_for` gives what a pass inside a pipeline sees, and `example` shows one.

Assert: `assert_correct`, `assert_agree` and `assert_any_order` raise `PropertyFailure`, and `pass_tests`
makes a pytest test for each pass.

Explore: `fuzz` runs a campaign and gives a `Report`. `check_program` gives the `Verdict` on one program,
`reduce_program` shrinks it, and `replay` tests saved failures again. `Checks` says what they test.

Hypothesis and pytest load only when something needs them.
"""

from nanopass.testing.campaign import fuzz
from nanopass.testing.choices import Choices
from nanopass.testing.derived import trees
from nanopass.testing.examiner import Checks
from nanopass.testing.failure import Failure
from nanopass.testing.generation import example, from_choices
from nanopass.testing.orders import shuffled
from nanopass.testing.programs import check_program, reduce_program, replay
from nanopass.testing.properties import (
    PropertyFailure,
    assert_agree,
    assert_any_order,
    assert_correct,
    inputs_for,
)
from nanopass.testing.report import Report
from nanopass.testing.suite import pass_tests
from nanopass.testing.verdict import Fault, Verdict

__all__ = [
    "Checks",
    "Choices",
    "Failure",
    "Fault",
    "PropertyFailure",
    "Report",
    "Verdict",
    "assert_agree",
    "assert_any_order",
    "assert_correct",
    "check_program",
    "example",
    "from_choices",
    "fuzz",
    "inputs_for",
    "pass_tests",
    "reduce_program",
    "replay",
    "shuffled",
    "trees",
]
