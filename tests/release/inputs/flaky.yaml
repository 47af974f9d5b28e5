# The barrels of leak.yaml, seen through a bad link. Which readings are lost depends on --seed.
barrels:
  - {at: [4, 2], rust: true, beta: 2500}
  - {at: [8, 2], cut: true}
  - {at: [12, 2], gamma: 3000}

dropouts:
  - {sensor: camera, loss: 0.4}
  - {sensor: spectrometer, loss: 0.4}
  - {sensor: detector, loss: 0.2}
  - {sensor: geiger, from: 10s, for: 15s}
