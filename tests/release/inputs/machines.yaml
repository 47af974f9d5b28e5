properties:
  until: {ltl: a U (g & !b), on_final: restart}
  deadline: G(r -> F[0..8] g)
  past: G(g -> Y a)

sensors:
  front: {atoms: [g, b], cost: 2}
  rear: {atoms: [a], cost: 1.5, coarse: none}
budget: 2
window: 3
