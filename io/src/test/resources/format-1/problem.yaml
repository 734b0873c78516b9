# A simulated heater. The files beside this one were written from it in format version 1.
# They stand for users' stored files, so never write them again.
data:
  files: [first.csv]
  states: [T (°C)]
  inputs: [heater]
  time: time
  offset: true
  decimate: 1
  lags: 1
delta: 0.05
confidence: exact
setpoint: [40.5]
limits:
  inputs: [[0, 100]]
  states: [[null, 80]]
performance:
  C: [[1], [0]]
  D: [[0], [0.1]]
  gamma: 2.9
exploration:
  strategy: scheduled
  steps: 100
  Q: 1
  R: 0.1
  assurance: 0.9
  rehearsals: 40
