"""What an exact test of `default` costs, in evaluations."""

import goals
from timing import mibox
from workbench import Workbench

FEWEST, WANTED = 19, 1000
PATIENCE_SECONDS = 35


def run(bench: Workbench, in_full: bool) -> None:
    """Unless in full, it runs as many as there is time for, and extrapolates to the rest."""
    evaluate = (
        "evaluate",
        "default",
        bench.narrow()[0],
        "--cv",
        bench.folds,
        "--no-artefact-check",
    )
    one = mibox(*evaluate, repeats=bench.rounds).seconds

    def each_of(count: int) -> float:
        return max(mibox(*evaluate, "--permutations", count).seconds - one, 1e-3) / count

    count = WANTED if in_full else FEWEST
    each = each_of(count)
    affordable = min(WANTED, int(PATIENCE_SECONDS / each))
    if not bench.quick and affordable > 2 * count:
        count, each = affordable, each_of(affordable)
    note = "all were run" if count == WANTED else f"**extrapolated** from {count}"
    work = f"{WANTED} permutations of `default`, against one evaluation"
    goals.cost(work, one + WANTED * each, one, 20, f"{note}; {goals.figure(1e3 * each, 'ms')} each")
