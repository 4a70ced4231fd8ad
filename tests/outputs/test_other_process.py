import os
from functools import partial

import pytest

from gearwright.outputs.other_process import other_process


@pytest.mark.skipif(os.cpu_count() == 1, reason="one core")
@pytest.mark.parametrize(
    ("module", "pays", "elsewhere"), [("os", True, True), ("os", False, False), ("?", True, False)]
)
def test_a_job_runs_elsewhere_only_if_that_pays_and_works(module, pays, elsewhere):
    with other_process(module, pays) as other, other.doing(os.getpid) as result:
        assert (result() != os.getpid()) == elsewhere


def test_a_failing_job_raises_its_own_error_here(tmp_path):
    job = partial(os.mkdir, tmp_path / "no/such")
    with other_process("os") as other, other.doing(job) as result, pytest.raises(FileNotFoundError):
        result()


@pytest.mark.skipif(os.cpu_count() == 1, reason="one core")
def test_a_process_that_gets_no_job_is_stopped_and_leaves_nothing():
    with other_process("os") as other:
        assert other.process.poll() is None
    assert other.process.poll() is not None
    assert not other.folder.exists()
