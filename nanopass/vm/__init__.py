"""What any virtual machine needs: a run loop, translation of hot code to Python, and a listing reader."""

from nanopass.vm.listing import Line, read_lines, show_name, show_string
from nanopass.vm.machine import HOT, VirtualMachine
from nanopass.vm.translation import Translation

__all__ = ["HOT", "Line", "Translation", "VirtualMachine", "read_lines", "show_name", "show_string"]
