properties:
  respond: 'G(r -> F g)'
  respond_again: {ltl: 'G(r -> F g)', on_final: restart}
  until: 'a U g'
  until_again: {ltl: 'a U g', on_final: restart}
  weak: 'a W (r & X b)'
  weak_again: {ltl: 'a W (r & X b)', on_final: restart}
  release: 'b R (a | g)'
  release_again: {ltl: 'b R (a | g)', on_final: restart}
  strong: 'g M a'
  strong_again: {ltl: 'g M a', on_final: restart}
  iff: 'G(r -> (g <-> X b))'
  iff_again: {ltl: 'G(r -> (g <-> X b))', on_final: restart}
  xor: 'F(r & (a xor g))'
  xor_again: {ltl: 'F(r & (a xor g))', on_final: restart}
  excluded: 'X(g | !g)'
  excluded_again: {ltl: 'X(g | !g)', on_final: restart}
  short: 'G(r -> F[1..4] g)'
  short_again: {ltl: 'G(r -> F[1..4] g)', on_final: restart}

sensors:
  front: {atoms: [g, b], cost: 2}
  rear: {atoms: [a], cost: 1.5, coarse: none}
budget: 2
window: 3
