# The camera fails for good before the rover reaches the cut. No monitor can find it now;
# a sound one says that it does not know.
barrels:
  - {at: [4, 2]}
  - {at: [8, 2], cut: true}
  - {at: [12, 2]}

dropouts:
  - {sensor: camera, from: 5s}
