# Nothing is wrong, and the cheap sensors are enough to show it.
barrels:
  - {at: [4, 2]}
  - {at: [8, 2]}
  - {at: [12, 2]}
