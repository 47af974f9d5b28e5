uint8 UNKNOWN = 0
uint8 SATISFIED = 1
uint8 VIOLATED = 2
uint8 UNDEFINED = 3
uint8 MAYBE_SATISFIED = 4
uint8 MAYBE_VIOLATED = 5
string name
uint8 verdict
string label
uint64 since_step
uint64 violations
