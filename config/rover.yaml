# The remote inspection of Ferrando and Malvone's paper, over the rover's topics.
# `./lookout demo` runs it; docs/mission.md explains it.

properties:
  # The paper's six. The agent warns when psi1 is violated, and retreats when psi2 is.
  phi1_warns: F(c & X w)
  phi2_retreats: F(gamma & (b1 | b2 | b3) & X mb)
  phi3_moves_on: F((!c & b1 & X b2) | (!c & b2 & X b3))
  psi1_no_cut: G((b1 | b2 | b3) -> X !c)
  psi2_no_gamma: G(gamma -> !(b1 | b2 | b3))
  psi3_carries_on: G(!gamma -> !mb)

  # A verdict for each look: the picture is taken after one second, the spectrum after two.
  # The agent looks again when one of these ends undefined.
  look_no_cut:
    ltl: "!look U (look & X[1s] !c)"
    on_final: restart
  look_no_gamma:
    ltl: "!look U (look & X[2s] !gamma)"
    on_final: restart

  # Deadlines.
  warns_in_10s: G(c -> O[0..15s] w | F[0..10s] w)
  retreats_in_10s: G(gamma -> O mb | F[0..10s] mb)
  home_in_30s: G(mb -> F[0..30s] home)

step: {period: 500ms}
policy: lookahead
budget: 3   # the camera or the spectrometer, never both
window: 1s

sensors:
  camera:
    atoms: [c, s]
    cost: 2
    coarse: {topic: sensors/detector, type: std_msgs/msg/Bool, none: not data, max_age: 120ms}
  spectrometer:
    atoms: [alpha, beta, gamma]
    cost: 3
    # Far enough below the atoms' 1000 that counting noise cannot bridge the gap.
    coarse: {topic: sensors/geiger, type: lookout/msg/CountRate, none: rate < 300, max_age: 120ms}

# Readings come every 100 ms. With a max_age of 120 ms, a lost one is not covered by the one before.
atoms:
  c: {topic: sensors/camera_grid, type: lookout/msg/CameraGrid, when: any(cells == CUT), max_age: 120ms}
  s: {topic: sensors/camera_grid, type: lookout/msg/CameraGrid, when: any(cells == RUST), max_age: 120ms}
  alpha: {topic: sensors/spectrum, type: lookout/msg/Spectrum, when: alpha > 1000, max_age: 120ms}
  beta: {topic: sensors/spectrum, type: lookout/msg/Spectrum, when: beta > 1000, max_age: 120ms}
  gamma: {topic: sensors/spectrum, type: lookout/msg/Spectrum, when: gamma > 1000, max_age: 120ms}

  b1: {topic: bay, type: std_msgs/msg/String, when: data == "b1"}
  b2: {topic: bay, type: std_msgs/msg/String, when: data == "b2"}
  b3: {topic: bay, type: std_msgs/msg/String, when: data == "b3"}
  home:
    topic: platform/odom
    type: nav_msgs/msg/Odometry
    when: hypot(pose.pose.position.x, pose.pose.position.y) < 0.5

  look: {topic: look, type: std_msgs/msg/String, kind: pulse}
  w: {topic: warning, type: std_msgs/msg/String, kind: pulse}
  mb: {topic: move_to_base, type: std_msgs/msg/String, kind: pulse}
