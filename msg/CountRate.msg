# A Geiger counter's reading: counts per second, of all kinds of radiation together.

std_msgs/Header header
float32 rate
