# mission.mcap is: demo --spec rover.yaml --scenario two_barrels.yaml --record mission.mcap
barrels:
  - {at: [3, 2], cut: true, beta: 2500}
  - {at: [7, 2], gamma: 3000}
dropouts:
  - {sensor: camera, at: b1, for: 4s}
