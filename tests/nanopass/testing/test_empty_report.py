from nanopass.testing import fuzz
from passes.pipelines import c_pipeline


def test_a_campaign_of_no_programs_lists_nothing_as_unused():
    assert str(fuzz(c_pipeline(), examples=0)).startswith("0 programs")
