# A localiser in blocks of 16 s. Each block is one trial, and half of the gaps between them are rests.
tr: 2
runs: 2
conditions:
  faces: {count: 5, duration: 16}
  scenes: {count: 5, duration: 16}
  objects: {count: 5, duration: 16}
iti: [0, 12]
lead_in: 12
grid: 2
max_repeat: 1
contrasts:
  face_areas: faces - objects
  scene_areas: scenes - objects
