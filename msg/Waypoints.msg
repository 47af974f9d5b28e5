# The places of a patrol, in the frame that the header names.

std_msgs/Header header
geometry_msgs/Point base
string[] names                # the barrels, in the order in which they are inspected
geometry_msgs/Point[] barrels # where each barrel stands
geometry_msgs/Point[] stands  # where the rover stops to look at it
