properties:
  until: {hoa: {holds: until_holds.hoa, fails: until_fails.hoa}, on_final: restart}
  fair: {hoa: {holds: fair_holds.hoa, fails: fair_fails.hoa}, weight: 2}

sensors:
  front: {atoms: [g, b], cost: 2}
  rear: {atoms: [a], cost: 1.5, coarse: none}
budget: 2
window: 3
