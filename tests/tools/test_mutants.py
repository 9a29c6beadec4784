import pytest

from nanopass.testing import Checks, check_program
from passes.pipelines import c_pipeline
from tools.mutants.catalogue import MUTANTS


@pytest.mark.parametrize("mutant", MUTANTS, ids=lambda mutant: f"{mutant.file}: {mutant.mistake}")
def test_each_mistake_still_fits_its_pass(mutant):
    """If this fails after you edit a pass, make the same mistake in the new code in the catalogue."""
    source = mutant.source()
    compile(source, mutant.file, "exec")
    assert source != mutant.path.read_text()


def test_a_mistake_spoils_its_own_pipeline_and_no_other():
    mutant = next(mutant for mutant in MUTANTS if mutant.mistake == "do-while tests first")
    program = "int main(void) { int n = 0; do n++; while (0); return n; }"
    assert check_program(mutant.pipeline(), program, Checks(quick=True)).fault.culprit == "lower-loops"
    assert check_program(c_pipeline(), program, Checks(quick=True)).passed
