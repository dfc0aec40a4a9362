import os
from pathlib import Path

import pytest
from hypothesis import settings

from support import Job

settings.register_profile("repeatable", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("repeatable")


@pytest.fixture
def corpus():
    """The folder of third-party models."""
    if not os.environ.get("WELDRULES_CORPUS"):
        pytest.skip("WELDRULES_CORPUS is not set")
    return Path(os.environ["WELDRULES_CORPUS"])


@pytest.fixture
def job(tmp_path):
    return Job(tmp_path)
