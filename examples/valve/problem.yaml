# An equal-percentage valve. The log is simulated: seven levels up the range and down again.
data: {files: [stairs.csv], outputs: [flow], inputs: [valve], time: time}
limits: {inputs: [[0, 100]]}
# The true plant, for simulate: a curve, and then two lags with a dead time.
plant:
  curve: [[20, 6.58], [24, 7.54], [28, 8.64], [32, 9.90], [36, 11.34], [40, 12.99], [44, 14.89],
    [48, 17.06], [52, 19.54], [56, 22.39], [60, 25.65], [64, 29.39], [68, 33.68], [72, 38.58],
    [76, 44.21], [80, 50.65], [84, 58.03], [88, 66.49], [92, 76.18], [96, 87.28], [100, 100.00]]
  gain: 1
  lags: [20, 5]
  deadTime: 3
  sensorNoise: 0.15
