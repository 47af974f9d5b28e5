# The sensors that the monitor subscribes to from now until its next plan. A driver may power down a
# sensor that is not in sensors_on.

# When the choice was made, on the clock of Verdicts.stamp. It is 0 for a choice made before the
# first message on /clock.
builtin_interfaces/Time stamp

# As in Verdicts.
uint32 restarts

# The first step that uses this plan.
uint64 step

# The names of the sensors that are on, in the order of the spec.
string[] sensors_on

# Every sensor, on or off, in the order of the spec.
SensorChoice[] sensors

# What the sensors that are on cost together. It never exceeds the budget.
float64 cost
float64 budget
