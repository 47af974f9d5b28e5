builtin_interfaces/Time stamp
uint32 restarts
uint64 step
PropertyVerdict[] verdicts
