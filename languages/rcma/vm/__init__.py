"""The R-CMa's virtual machine. `stepper` defines it, and `translator` makes it quick."""

from languages.rcma.vm.expansion import expand
from languages.rcma.vm.machine import RegisterMachine

__all__ = ["RegisterMachine", "expand"]
