"""What `_Alignas` and the `aligned` attribute ask of one declarator."""

from languages.c import syntax as s
from languages.c.types import Array, Function, alignment_of, has_variable_size, size_of
from passes.front.typecheck.context import Context, fail
from passes.front.typecheck.declarators import Declared
from passes.front.typecheck.specifiers import Specified, attribute_value


def check_alignment(
    declared: Declared, specified: Specified, attributes: tuple[s.Attribute, ...], context: Context
) -> int:
    """The alignment that is asked for, or 0."""
    if not (specified.alignas or specified.typedef_aligned or specified.attributes or attributes):
        return 0
    element = declared.type
    while isinstance(element, Array) and element is not specified.type:
        element = element.element
    if specified.alignas:
        if isinstance(element, Function) or specified.storage in ("typedef", "register"):
            fail(f"{declared} cannot have '_Alignas'", declared.position)
        if context.is_complete(element) and specified.alignas < alignment_of(element, context.layouts):
            fail(f"'_Alignas' cannot lower the alignment of {declared}", declared.position)
    from_typedef = specified.typedef_aligned if element is specified.type else 0
    repeated = from_typedef and element is not declared.type and not has_variable_size(element)
    if repeated and size_of(element, context.layouts) % from_typedef:
        fail(f"the elements of {declared} cannot all have the alignment of their typedef", declared.position)
    from_attribute = attribute_value("aligned", specified.attributes + attributes, context)
    if specified.storage == "typedef":
        return from_attribute or from_typedef
    return max(specified.alignas, from_attribute, from_typedef)
