# A simulated heater: a step test from 50% to 90% of its power, logged every 5 s.
data:
  files: [step.csv]
  outputs: [temperature]
  inputs: [power]
  time: time
setpoint: [55]
limits:
  inputs: [[10, 90]]
  outputs: [[20, 90]]
loop:
  peak: 1.6
  noiseGain: 80
exploration:
  steps: 1000
# The plant that made the log, without its drifting load. Only simulate and compare use it.
plant: {gain: 0.7, lags: [140, 20], deadTime: 5, sensorNoise: [0.1]}
