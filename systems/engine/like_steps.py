"""Starting a time step from a like one, such as the hour in which the fan came on the day before.

After a large change the last answer and its Jacobian are a poor start. The errors that the last answer now
leaves describe that change, so they are the key under which a hard step's answer and Jacobian are kept.
"""

from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.core.lanes import LANES, fetch, lane, padded, spread
from desicool.systems.engine import layout as at
from desicool.systems.engine.interpreter import part
from desicool.systems.engine.vectors import Workspace, copy

LARGE_CHANGE = 1.0  # K of residual
HARD_STEP = 9.0  # passes
_PLACES = 25  # in a ring; the one after the newest takes the key of the step in hand
# Of the change's size. Controls can have two solutions, and a less alike step would jump to the other one.
_ALIKE = 0.1
_FAR = 5.0  # K, beyond which one error's difference counts no more


def memory_size(tears: int, controls: int, terms: int) -> int:
    """Doubles at ``LIKE_STEPS``."""
    return _PLACES * (padded(tears + controls) + padded(tears + terms) * (tears + controls + 1))


@inline_kernel
def _place(plan: Doubles, w: Workspace, number: int) -> Doubles:
    """A key, then the answer, then its Jacobian."""
    return offset(part(plan, plan[at.LIKE_STEPS]), number % _PLACES * (w.width + w.height * (w.unknowns + 1)))


@kernel
def _distance(one: Doubles, other: Doubles, size: int) -> float:
    sums, total = spread(0.0), 0.0
    for start in range(0, size, LANES):
        sums += min(abs(fetch(one, start) - fetch(other, start)), _FAR)
    for index in range(LANES):
        total += lane(sums, index)
    return total


@kernel
def recall(plan: Doubles, w: Workspace, errors_before: Doubles) -> bool:
    """Take the answer and the Jacobian of the most like step, if any had nearly the same change."""
    kept, best = int(plan[at.STEPS_KEPT]), -1
    nearest = _ALIKE * _distance(errors_before, w.errors, w.height)
    copy(w.errors, _place(plan, w, kept), w.height)
    for number in range(max(kept - _PLACES + 1, 0), kept):
        distance = _distance(_place(plan, w, number), w.errors, w.height)
        if distance < nearest:
            best, nearest = number, distance
    if best >= 0:
        answer = offset(_place(plan, w, best), w.height)
        copy(answer, w.current, w.width)
        copy(offset(answer, w.width), w.jacobian, w.unknowns * w.height)
        plan[at.JACOBIAN_KNOWN] = 1.0
    return best >= 0


@kernel
def keep(plan: Doubles, w: Workspace) -> None:
    """Keep the solved step, whose key ``recall`` has noted."""
    answer = offset(_place(plan, w, int(plan[at.STEPS_KEPT])), w.height)
    copy(w.current, answer, w.width)
    copy(w.jacobian, offset(answer, w.width), w.unknowns * w.height)
    plan[at.STEPS_KEPT] += 1.0
