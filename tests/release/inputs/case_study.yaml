# The case study of Ferrando and Malvone, "Runtime Verification via Rational Monitor with
# Imperfect Information" (arXiv 2408.11627): a rover inspects three barrels of nuclear waste.
#
#   ./lookout check config/case_study.yaml config/case_study.txt
#
# c: the camera sees a cut          s: it sees rust            w: the rover sends a warning
# alpha, beta, gamma: radiation     b1, b2, b3: at a barrel    mb: it moves to base
#
# Here the seven properties share one budget. The paper monitors them one at a time, as does
#   --set 'properties={phi1: F(c & X w)}'

properties:
  phi1: F(c & X w)
  phi2: F(gamma & (b1 | b2 | b3) & X mb)
  phi3: F((!c & b1 & X b2) | (!c & b2 & X b3))
  psi1: G((b1 | b2 | b3) -> X !c)
  psi2: G(gamma -> !(b1 | b2 | b3))
  psi3: G(!gamma -> !mb)
  psi1_or_psi2: G((b1 | b2 | b3) -> X !c) | G(gamma -> !(b1 | b2 | b3))

sensors:
  camera: {atoms: [c, s], cost: 2}
  spectrometer: {atoms: [alpha, beta, gamma], cost: 3}

# The reactive monitor. With --set window=none it is the active one, with --set budget=0 the passive.
policy: metric2
budget: 3
window: 2
