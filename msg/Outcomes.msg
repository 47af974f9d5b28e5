# What the run says of each property so far. It is sent when a property starts or stops failing or
# reaches a new verdict, once a second in between, and when the node ends.

# The monitor's time: simulated time if it follows /clock, otherwise system time.
builtin_interfaces/Time stamp

# How often the monitor has been reset, as it is when a simulator is. Outcomes span the resets.
uint32 restarts

# How many steps have been taken in all.
uint64 steps

# One for each property, in the order of the spec.
PropertyOutcome[] outcomes
