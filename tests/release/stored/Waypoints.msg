std_msgs/Header header
geometry_msgs/Point base
string[] names
geometry_msgs/Point[] barrels
geometry_msgs/Point[] stands
