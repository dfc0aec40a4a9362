import pytest


@pytest.fixture
def plate(job):
    """The result of a rule on one plate."""

    def check(thickness, grade="S355J2", rule="brittle.thickness", **facts):
        job.project = ""
        if facts:
            job.facts("plate", **facts)
        return job.plate("plate", thickness, grade).result(rule, "plate")

    return check


@pytest.fixture
def tee(job):
    """A job with a 25 mm stem welded on a base plate."""

    def build(thickness, grade="S355J2", **weld):
        job.plate("stem", 25).plate("base", thickness, grade)
        return job.weld("weld", "stem base", **{"joint": "tee", "length": 200, "sides": 2, **weld})

    return build
