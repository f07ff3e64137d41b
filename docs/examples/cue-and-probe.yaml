# Each trial has a cue, a delay and a probe. Varied delays tell the response to the cue from that to the probe.
tr: 1.5
minutes: 8
runs: 2
conditions:
  easy: &trial
    count: 15
    phases:
      - {name: cue, duration: 1, gap: [2, 4, 8]}
      - {name: probe, duration: 2}
  hard: *trial
iti: {min: 2, max: 10}
breaks: {every: 15, duration: 20}
lead_in: {min: 0, max: 10}
max_repeat: 3
contrasts:
  preparing: hard.cue - easy.cue
  answering: hard.probe - easy.probe
peak: {min: 4, max: 7}
