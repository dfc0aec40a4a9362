"""The formats that ship with weldrules. They arrive through the same hook as anyone's."""

from __future__ import annotations

from typing import TYPE_CHECKING

from weldrules.engine.hooks import hookimpl

if TYPE_CHECKING:
    from weldrules.engine.extensions import Format


@hookimpl
def weldrules_formats() -> list[Format]:
    from weldrules.formats.ifc.format import IFC
    from weldrules.formats.iom.format import IOM, IOM_RESULTS
    from weldrules.formats.native.reader import NATIVE
    from weldrules.formats.refused import REFUSED

    return [IFC, NATIVE, IOM, IOM_RESULTS, *REFUSED]
