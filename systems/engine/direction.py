"""The step that solves the linearised loop, with each control at a bound or holding one of its terms.

A control's error is the largest of its demands, capped by the smallest of its limits; demands that are joined
count as their smallest. Only the terms are linearised; the choice among them is solved exactly, so a change
of operating mode is not a kink to the solver.
"""

from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.core.lanes import LANES, clear, padded, padding
from desicool.systems.engine import layout as at
from desicool.systems.engine.interpreter import part
from desicool.systems.engine.vectors import Workspace, add_multiple, copy, eliminate

# A control's mode; otherwise it is the number of the term that it holds at zero.
_OFF, _FULL, _PINNED = -1.0, -2.0, -3.0
_SLACK = 1e-9


def spare_size(tears: int, controls: int, terms: int) -> int:
    """Spare doubles of a workspace that ``find_step`` needs."""
    return LANES + padded(tears + terms) * (tears + controls + 2) + padded(controls) * (controls + 2)


@inline_kernel
def control_row(plan: Doubles, index: int) -> Doubles:
    return part(plan, plan[at.CONTROLS] + index * at.CONTROL_SIZE)


@kernel
def governing_term(control: Doubles, terms: Doubles) -> int:
    """The term that is this control's error."""
    chosen, weakest, joined = -1, -1, int(control[at.JOINED])
    for term in range(int(control[at.FIRST_DEMAND]), int(control[at.FIRST_LIMIT])):
        if weakest < 0 or terms[term] < terms[weakest]:
            weakest = term
        if not joined & 1:
            if chosen < 0 or terms[weakest] > terms[chosen]:
                chosen = weakest
            weakest = -1
        joined >>= 1
    for term in range(int(control[at.FIRST_LIMIT]), int(control[at.TERMS_END])):
        if terms[term] < terms[chosen]:
            chosen = term
    return chosen


@kernel
def _settle_controls(plan: Doubles, w: Workspace, model: Doubles) -> bool:
    """Find the modes by Murty's rule: solve, then change the first control whose mode is contradicted.

    ``model`` has a column of slopes for each control, and then one of values. Its terms follow the tears.
    """
    tears, controls, height = w.tears, w.unknowns - w.tears, w.height
    values, step = offset(w.current, tears), offset(w.step, tears)
    system_height, now = padded(controls), offset(model, controls * height)
    predicted, system = offset(now, height), offset(now, 2 * height)
    modes, changes = offset(system, (controls + 1) * system_height), offset(system, controls * system_height)
    for index in range(controls):
        modes[index] = governing_term(control_row(plan, index), offset(now, tears))
        if values[index] <= 0.0 or values[index] >= 1.0:
            modes[index] = _OFF if values[index] <= 0.0 else _FULL
        if control_row(plan, index)[at.PINNED] != 0.0:
            modes[index] = _PINNED

    for _ in range(10 + 8 * controls):
        clear(system, (controls + 1) * system_height)
        for index in range(controls):
            mode = modes[index]
            for k in range(controls + 1 if mode >= 0.0 else 0):
                system[k * system_height + index] = model[k * height + tears + int(mode)]
            if mode < 0.0:
                system[index * system_height + index] = 1.0
            if _FULL <= mode < 0.0:
                changes[index] = values[index] - (1.0 if mode == _FULL else 0.0)
        if not eliminate(system, controls, system_height, controls + 1):
            return False
        copy(now, predicted, height)
        for index in range(controls):
            step[index] = -changes[index]
            if step[index] != 0.0:
                add_multiple(predicted, step[index], offset(model, index * height), height)

        settled = True
        for index in range(controls):
            term = governing_term(control_row(plan, index), offset(predicted, tears))
            mode, error, value = modes[index], predicted[tears + term], values[index] + step[index]
            if mode == _PINNED:
                continue
            if mode >= 0.0 and not -_SLACK <= value <= 1.0 + _SLACK:
                modes[index] = _OFF if value < 0.0 else _FULL
            elif (error > _SLACK and mode != _FULL) or (error < -_SLACK and mode != _OFF):
                modes[index] = term
            if modes[index] != mode:
                settled = False
                break
        if settled:
            for index in range(controls):
                # Exactly at the bound, so that a unit can tell that it is off.
                if _FULL <= modes[index] < 0.0:
                    step[index] = 2.0 if modes[index] == _FULL else -2.0
            return True
    return False


@kernel
def find_step(plan: Doubles, w: Workspace, damping: float) -> bool:
    """Set ``w.step``; False if the linear model has no solution at this damping.

    Damping makes it an implicit step of length ``1 / damping`` along the path that integral controllers take.
    """
    tears, count, height, matrix = w.tears, w.unknowns, w.height, offset(w.spare, padding(w.spare))
    model, now = offset(matrix, tears * height), offset(matrix, count * height)
    copy(w.jacobian, matrix, count * height)
    copy(w.errors, now, height)
    for index in range(tears):
        matrix[index * height + index] -= 0.02 * damping  # air settles faster than controls do
    for index in range(count - tears):
        control = control_row(plan, index)
        for term in range(int(control[at.FIRST_DEMAND]), int(control[at.TERMS_END])):
            model[index * height + tears + term] -= damping
    if not eliminate(matrix, tears, height, count + 1) or not _settle_controls(plan, w, model):
        return False
    for k in range(tears, count):
        change = min(max(w.step[k], -w.current[k]), 1.0 - w.current[k])
        add_multiple(now, change, offset(matrix, k * height), padded(tears))
    for index in range(tears):
        w.step[index] = -now[index]
    return True
