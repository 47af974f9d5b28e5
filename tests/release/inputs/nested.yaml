properties:
  settles: 'G(r -> F[0..12] G[0..7] a)'
  settles_again: {ltl: 'G(r -> F[0..12] G[0..7] a)', on_final: restart}
  keeps_up: 'G(r -> G[0..8] F[0..9] g)'
  keeps_up_again: {ltl: 'G(r -> G[0..8] F[0..9] g)', on_final: restart}
  chain: 'G(r -> F[0..10](g & F[0..8] b))'
  chain_again: {ltl: 'G(r -> F[0..10](g & F[0..8] b))', on_final: restart}
  later: 'G(r -> X[7] F[0..9] g)'
  later_again: {ltl: 'G(r -> X[7] F[0..9] g)', on_final: restart}
  until: 'G(r -> a U[0..9] G[0..7] !b)'
  until_again: {ltl: 'G(r -> a U[0..9] G[0..7] !b)', on_final: restart}

sensors:
  front: {atoms: [g, b], cost: 2}
  rear: {atoms: [a], cost: 1.5, coarse: none}
budget: 2
window: 3
