"""The layout of a plan: one array of doubles that holds a system's program, tables and signals.

Every reference in it is a position in that same array, so it can be copied into an FMU as it is.
"""

# The header.
(
    WARM,  # 0 makes the next step start cold
    INPUTS,  # where the step's inputs go, and how many there are
    INPUT_COUNT,
    OUTPUTS,  # the table of the signals to return
    OUTPUT_COUNT,
    UNITS,
    UNIT_COUNT,
    BEFORE_LOOP,  # the program's three parts, in order
    LOOP,
    AFTER_LOOP,
    PROGRAM_END,
    TEARS,
    TEAR_COUNT,
    CONTROLS,
    CONTROL_COUNT,
    TERMS,  # the table of the controls' error signals
    TERM_COUNT,
    PRESSURE,
    SCRATCH,  # the solver's vectors and matrices
    LIKE_STEPS,  # where it keeps the answers of hard steps, or 0 if it keeps none
    STEPS_KEPT,
    JACOBIAN_KNOWN,
    EVALUATIONS,  # passes round the loop so far
    FAULT_UNIT,  # row of the unit that last failed, or 0
    FAULT_INPUT,  # which of its inputs was out of bounds, or -1 if the kernel refused
    FAULT_VALUE,
    HEADER_SIZE,
) = range(27)

# A row of the unit table.
(
    ADDRESS,
    PARAMETERS_AT,
    INPUTS_AT,
    STATES_AT,  # the trial states
    OUTPUTS_AT,
    WORK_AT,
    SOURCES_AT,  # (signal, low, high) for each input
    SOURCE_COUNT,
    SAVED_AT,  # where the accepted states lie among those of the whole system
    STATE_COUNT,
    STATEFUL,
    STALE,  # 1 if it must run even though its inputs are as they were
    STATUS,
    STEPS_OUT_OF_RANGE,
    UNIT_SIZE,
) = range(15)

# A row of the tear table. ``DRY_BULB`` is the guess of the matching temperature, for a humidity, or else 0.
GUESS, VALUE, SCALE, LOW, HIGH, START, DRY_BULB, TEAR_SIZE = range(8)

# A row of the control table. Its terms are its demands and then its limits. Bit k of ``JOINED`` is set where
# demand k counts only together with the one after it.
# ``PINNED`` is 1 while the solver holds the control still.
SIGNAL, FIRST_DEMAND, FIRST_LIMIT, TERMS_END, JOINED, PINNED, CONTROL_SIZE = range(7)

# An instruction is (operation, result, left, right); for CALL, the second is a unit's row.
ADD, SUBTRACT, MULTIPLY, DIVIDE, MINIMUM, MAXIMUM, ABOVE, ENTHALPY, HUMIDITY, CALL = range(10)
ENTROPY, WATER_POTENTIAL = range(10, 12)
INSTRUCTION_SIZE = 4
