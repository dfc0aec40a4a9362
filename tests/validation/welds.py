"""The worked cases of the fillet and mixed plugins: each is one weld between two parts."""

from support import Job
from validation.comparisons import of_result, worked


def weld_cases(plugin):
    for case in worked(plugin)["case"]:
        result = _job(case).result(case["rule"], "w")
        more = {}
        if "resistance" in case.get("expect", {}):
            (force,) = case["load"].values()
            more["resistance"] = force / result.utilisation
        yield from of_result(case, result, **more)


def _job(case):
    job = Job()
    for name, tip in (("attached", (1000, 0, 0)), ("support", (0, 0, 3000))):
        if "section" in case[name]:
            job.member(name, (0, 0, 0), tip, **case[name])
        else:
            job.plate(name, **case[name])
    all_round = {"at": "attached.start"} if "section" in case["attached"] else {}
    job.weld("w", "attached support", **case["weld"], **all_round).basis(**case.get("basis", {}))
    job.facts("w", **{"ends_full_size": True, **case.get("facts", {})})
    if load := case.get("load"):
        job.force(**({"member": "attached", **all_round} if all_round else {"weld": "w"}), **load)
    return job
