"""The memory that a controller library is given: the Bladed interface's swap array and its other arguments.

Records are numbered from 1, as in Bladed's manual and in OpenFAST's BladedInterface.f90. Place 0 of `swap` is unused,
so that a record's number is its index.
"""

from zetaload.solver.builtin.state.fields import Field, record, whole

RECORDS = 3300  # as in ServoDyn's extended interface
MESSAGE_BYTES = 1024
NAME_BYTES = 12_601  # ServoDyn's room for the names of 300 logged channels
MOST_CONSTANTS = 600

FIRST_CALL, LATER_CALL, FINAL_CALL = 0, 1, -1
"""The values of STATUS."""

# What the library is told.
STATUS, TIME, INTERVAL = 1, 2, 3
PITCHES = (4, 33, 34)
RATE_ACTUATOR, LAST_PITCH_DEMAND = 10, 11
SHAFT_POWER, ELECTRICAL_POWER = 14, 15
GENERATOR_SPEED, ROTOR_SPEED, GENERATOR_TORQUE = 20, 21, 23
YAW_ERROR, TORQUE_TABLE_ROWS, HUB_WIND, INDIVIDUAL_PITCH, HEADING = 24, 26, 27, 28, 37
OUT_OF_PLANE_MOMENTS, IN_PLANE_MOMENTS = 30, 69  # of three blades
TOP_ACCELERATION = 53  # fore-aft, side-side
AZIMUTH_ANGLE = 60
TURNING_HUB_MOMENT, FIXED_HUB_MOMENT, YAW_BEARING_MOMENT = 73, 75, 77  # about y and z
NACELLE_SPIN_RATE = 82  # roll, nod, yaw
SHAFT_TORQUE, SHAFT_FORCE = 109, 110  # the force along x, y and z
PLATFORM_MOTION = 1001  # six displacements, their rates, and their accelerations

# What it demands.
CONTACTOR, BRAKE = 35, 36
PITCH_DEMANDS, COLLECTIVE_DEMAND, PITCH_RATE_DEMAND, TORQUE_DEMAND = 42, 45, 46, 47
PITCH_OVERRIDE, TORQUE_OVERRIDE = 55, 56
MUST_BE_ZERO = (RATE_ACTUATOR, BRAKE, PITCH_OVERRIDE, TORQUE_OVERRIDE)
WATCHED = ((1, 129), (2501, 3001))
"""The ranges that hold demands: those of Bladed, and ServoDyn's for lidar, cables and structural control."""

MAILBOX = record(
    # The bookkeeping comes first, since a library that overruns an argument writes to what follows it.
    loading=whole("1 while the library is being loaded"),
    crossings=whole("times that the library was entered or left"),
    note_count=whole("calls that returned a message without an error"),
    notes=Field("text", "the first and the latest of those messages", (2, MESSAGE_BYTES), "u1"),
    constant_count=whole("records that are the same in every call"),
    constant_records=Field("-", "their numbers", MOST_CONSTANTS, "i8"),
    constants=Field("the record's", "their values", MOST_CONSTANTS),
    peaks=Field("the record's", "greatest size so far of each WATCHED record", RECORDS + 1, "f4"),
    pitch_spread=Field("rad", "greatest difference so far between the demands for two blades"),
    open_calls=whole("calls that left the generator's contactor open"),
    outcome=Field("-", "aviFAIL: below 0 for an error, above 0 for a message", kind="i4"),
    swap=Field("SI", "avrSWAP", RECORDS + 1, "f4"),
    input_name=Field("text", "accINFILE", NAME_BYTES, "u1"),
    output_name=Field("text", "avcOUTNAME", NAME_BYTES, "u1"),
    message=Field("text", "avcMSG, with room for libraries that ignore its stated length", 16 * MESSAGE_BYTES, "u1"),
)

ARGUMENTS = tuple(
    dict(MAILBOX.fields or {})[name][1] + skipped
    for name, skipped in (("swap", 4), ("outcome", 0), ("input_name", 0), ("output_name", 0), ("message", 0))
)
"""Where the procedure's five arguments start in a MAILBOX, in bytes."""
