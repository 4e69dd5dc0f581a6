from random import Random

from tests.engine.rust.fuzzing import examine_damaged


def test_damaged_programs_and_claims_get_a_report_from_every_pass():
    random = Random(5)
    for _ in range(500):
        examine_damaged(random)
