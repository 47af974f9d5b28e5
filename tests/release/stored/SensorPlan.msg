builtin_interfaces/Time stamp
uint32 restarts
uint64 step
string[] sensors_on
SensorChoice[] sensors
float64 cost
float64 budget
