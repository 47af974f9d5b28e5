# The demo's scenario. The cheap sensors stir at every barrel, and only a dear one can say why.
# Places are [x, y] in metres from the base; radiation is in counts per second at one metre.
barrels:
  - {at: [4, 2], rust: true, beta: 2500}  # b1 looks bad and ticks, but is sound
  - {at: [8, 2], cut: true}               # b2
  - {at: [12, 2], gamma: 3000}            # b3

dropouts:
  - {sensor: camera, at: b2, for: 4s}     # just when it is needed
