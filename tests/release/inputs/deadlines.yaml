properties:
  within: 'G(r -> F[0..10] g)'
  within_again: {ltl: 'G(r -> F[0..10] g)', on_final: restart}
  delayed: 'G(r -> F[7..20] b)'
  delayed_again: {ltl: 'G(r -> F[7..20] b)', on_final: restart}
  hold: 'G(r -> G[0..8] a)'
  hold_again: {ltl: 'G(r -> G[0..8] a)', on_final: restart}
  exactly: 'G(r -> X[9] a)'
  exactly_again: {ltl: 'G(r -> X[9] a)', on_final: restart}
  until: 'G(r -> a U[2..15] g)'
  until_again: {ltl: 'G(r -> a U[2..15] g)', on_final: restart}
  watchdog: 'G F[0..2s] b'
  watchdog_again: {ltl: 'G F[0..2s] b', on_final: restart}
  first: 'F[8..30](r & a)'
  first_again: {ltl: 'F[8..30](r & a)', on_final: restart}

sensors:
  front: {atoms: [g, b], cost: 2}
  rear: {atoms: [a], cost: 1.5, coarse: none}
budget: 2
window: 3
