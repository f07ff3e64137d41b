# Three conditions in a rapid event-related design, in four runs. The trials decide how long a run is.
tr: 2
runs: 4
conditions:
  face: {count: 30, duration: 1}
  house: {count: 30, duration: 1}
  tool: {count: 30, duration: 1}
iti: {min: 2, max: 8, distribution: exponential, mean: 4}
max_repeat: 4
contrasts:
  faces: face - (house + tool)/2
  places: house - tool
  any: (face + house + tool)/3
