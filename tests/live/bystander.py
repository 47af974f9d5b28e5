"""A node in a process of its own, for tests that freeze or kill it.

`bystander.py NAMESPACE talk` publishes true on x; `listen` hears the monitor's verdicts reliably.
"""

import sys

import rclpy
from lookout.msg import Verdicts
from ros_peer import Peer
from std_msgs.msg import Bool

if __name__ == "__main__":
    rclpy.init()
    peer = Peer(sys.argv[1])
    if sys.argv[2] == "talk":
        peer.stream("x", Bool(data=True))
    else:
        heard = peer.listen(Verdicts, "lookout/verdicts", latched=True, depth=1)
        peer.until(lambda: heard)
        print("listening", flush=True)
    peer.until(lambda: False, timeout=600)
