"""The least that reading a file can cost: `python -m benchmarks.baselines ifc|native|iom FILE`."""

import sys


def ifc(path: str) -> None:
    import ifcopenshell

    ifcopenshell.open(path)


def native(path: str) -> None:
    from lxml import etree

    rows = []
    for _, row in etree.iterparse(path, tag="{*}force"):
        numbers = [float(row.get(name)) for name in ("x", "N", "Vy", "Vz", "Mx", "My", "Mz")]
        rows.append((row.get("member"), row.get("loading"), *numbers))
        row.clear()


def iom(path: str) -> None:
    from lxml import etree

    rows = []
    for _, row in etree.iterparse(path, tag="SectionResultBase"):
        loading, *components = row
        rows.append((loading[0].text, loading[1].text, *[float(each.text) for each in components]))
        row.clear()


if __name__ == "__main__":
    globals()[sys.argv[1]](sys.argv[2])
