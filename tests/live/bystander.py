"""A node in a process of its own, for tests that freeze or kill it.

`bystander.py NAMESPACE publish` sends true on x; `subscribe` receives the verdicts reliably.
"""

import sys

import rclpy
from lookout.msg import Verdicts
from ros_peer import Peer
from std_msgs.msg import Bool

if __name__ == "__main__":
    rclpy.init()
    peer = Peer(sys.argv[1])
    if sys.argv[2] == "publish":
        peer.stream("x", Bool(data=True))
    else:
        verdicts = peer.subscribe(Verdicts, "lookout/verdicts", latched=True, depth=1)
        peer.until(lambda: verdicts)
        print("subscribed", flush=True)
    peer.until(lambda: False, timeout=600)
