"""Refuse the GNU attributes that change what a program does, other than the ones that we honour.

    int x __attribute__((cleanup(release)));   →   error: the attribute 'cleanup' is not supported

Most attributes are hints or ask for warnings, and are safe to ignore. To ignore one of these would be
to compile the program wrongly.
"""

from languages.c.resolved import ResolvedC
from languages.c.syntax import Attribute, Specifier
from nanopass import define_pass, error

REFUSED = frozenset([
    "alias", "cleanup", "constructor", "copy", "destructor", "ifunc", "mode", "ms_struct",
    "scalar_storage_order", "transparent_union", "vector_size", "weakref",
])  # fmt: skip


@define_pass(ResolvedC, ResolvedC, recovers=True)
def check_attributes(node: Attribute) -> Specifier:
    """Refuse the GNU attributes that it would be wrong to ignore."""
    if node.name in REFUSED:
        error(f"the attribute '{node.name}' is not supported")
    return node
