"""`-O0`: only what the back ends need."""

from nanopass import Pipeline
from passes.optimize.flow.build_blocks import build_blocks
from passes.optimize.switches.ladder_switches import ladder_switches
from passes.optimize.switches.search_sparse_switches import search_sparse_switches
from passes.optimize.switches.tabulate_dense_switches import tabulate_dense_switches

LEVEL_0 = Pipeline(build_blocks, search_sparse_switches, tabulate_dense_switches, ladder_switches)
