"""The validation cases of the fillet and mixed plugins: each is one weld between two parts."""

import tomllib

from support import DATA, working


def read_cases(plugin):
    return tomllib.loads((DATA / plugin / "worked_cases.toml").read_text(encoding="utf-8"))["case"]


def computed(job, case):
    """What the program gives for the case's quantity. Ends are full size unless the case says otherwise."""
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
    result = job.result(case["rule"], "w")
    if case["quantity"] == "resistance":
        (force,) = load.values()
        return force / result.utilisation
    return {"utilisation": result.utilisation, **working(result), **result.answer}[case["quantity"]]
