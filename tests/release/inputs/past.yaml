properties:
  previously: 'G(g -> Y a)'
  previously_again: {ltl: 'G(g -> Y a)', on_final: restart}
  weakly: 'G(r -> Z !b)'
  weakly_again: {ltl: 'G(r -> Z !b)', on_final: restart}
  once: 'G(b -> O r)'
  once_again: {ltl: 'G(b -> O r)', on_final: restart}
  so_far: 'F(g & H !r)'
  so_far_again: {ltl: 'F(g & H !r)', on_final: restart}
  since: 'G(b -> a S r)'
  since_again: {ltl: 'G(b -> a S r)', on_final: restart}
  lately: 'G(g -> O[0..20] r)'
  lately_again: {ltl: 'G(g -> O[0..20] r)', on_final: restart}
  held: 'F(r & H[2..9] a)'
  held_again: {ltl: 'F(r & H[2..9] a)', on_final: restart}
  since_lately: 'G(r -> a S[1..12] g)'
  since_lately_again: {ltl: 'G(r -> a S[1..12] g)', on_final: restart}
  both_ways: 'G(r -> O[0..8] g | F[0..8] g)'
  both_ways_again: {ltl: 'G(r -> O[0..8] g | F[0..8] g)', on_final: restart}

sensors:
  front: {atoms: [g, b], cost: 2}
  rear: {atoms: [a], cost: 1.5, coarse: none}
budget: 2
window: 3
