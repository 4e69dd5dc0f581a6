import pytest

from tests.plugins.documents.fuzzing import check_damage, check_noise


@pytest.mark.parametrize("check", [check_noise, check_damage])
@pytest.mark.parametrize("batch", range(4))
def test_random_documents(tmp_path, check, batch):
    for seed in range(batch * 50, batch * 50 + 50):
        check(tmp_path, seed)
