# What the monitor concluded at one step.

# When the step fell: simulated time if the monitor follows /clock, otherwise system time.
builtin_interfaces/Time stamp

# How often the monitor has been reset, as it is when a simulator is.
uint32 restarts

# Counts from 0, and from 0 again after each restart.
uint64 step

# One for each property, in the order of the spec.
PropertyVerdict[] verdicts
