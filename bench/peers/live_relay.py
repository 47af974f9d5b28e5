"""An rclpy node that only relays: what comes on relay/in goes out on relay/out."""

import contextlib

import rclpy
from std_msgs.msg import Int64

# As deep as Lookout's queues, so that neither loses a burst that the other keeps.
DEPTH = 2000

if __name__ == "__main__":
    rclpy.init()
    node = rclpy.create_node("relay")
    out = node.create_publisher(Int64, "relay/out", DEPTH)
    node.create_subscription(Int64, "relay/in", out.publish, DEPTH)
    with contextlib.suppress(KeyboardInterrupt, rclpy.executors.ExternalShutdownException):
        rclpy.spin(node)
