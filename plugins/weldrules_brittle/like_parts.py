"""Checking like parts only once, and remedies that name a part."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from json.encoder import encode_basestring
from typing import Any

from weldrules import Case, NeedsInput, NotCovered, Part, Result, host_fact
from weldrules_brittle.bends import is_cold_formed


def once_for_like_parts(
    case: Case[Part], check: Callable[[Case[Part]], Result], facts: Sequence[str]
) -> Result:
    """`check` may read only the part's grade, its walls, how it was formed and the named facts."""
    part, section = case.item, case.item.section
    stated = tuple(map(part.facts.get, facts)) if part.facts else ()
    # The overall sizes count only in a bend. Leaving them out makes plates of any width alike.
    bent = section is None or is_cold_formed(part)
    walls = section if section is None or bent else (section.shape, section.tw, section.tf, section.process)
    key = (check, part.kind, part.grade, part.material, part.thickness or part.section_name, walls, stated)

    def first() -> dict[str, Any]:
        sheet = case.branch()
        try:
            result = check(sheet)
        except (NeedsInput, NotCovered) as reason:
            result = sheet.unanswered(reason)
        return {field.name: getattr(result, field.name) for field in fields(result)}

    # Kept as a dict, from which a copy is much quicker than dataclasses.replace.
    like = case.once(key, first)
    remedy = like["remedy"] and like["remedy"].replace(_selector(like["item"]), _selector(part.id))
    return Result(**{**like, "item": part.id, "remedy": remedy})


def grade_remedy(part: Part, name: str) -> str:
    """The entry of project file that gives a part this grade."""
    grade = host_fact("grade")
    return grade.remedy(part.id).replace(grade.line, f'grade = "{name}"')


def _selector(item_id: str) -> str:
    return f"id = {encode_basestring(item_id)}"
