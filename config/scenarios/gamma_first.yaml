# Gamma at the first barrel. A monitor that starts with the camera and keeps it drives past.
barrels:
  - {at: [4, 2], gamma: 3000}
  - {at: [8, 2], rust: true}
  - {at: [12, 2], cut: true}
