"""The two-address machine, and its abstract cousin that runs code whose frames are not laid out yet."""

from languages.two_address.vm.abstract import AbstractProcessor
from languages.two_address.vm.processor import Processor

__all__ = ["AbstractProcessor", "Processor"]
