uint8 CLEAR = 0
uint8 CUT = 1
uint8 RUST = 2
std_msgs/Header header
uint16 width
uint16 height
uint8[] cells
