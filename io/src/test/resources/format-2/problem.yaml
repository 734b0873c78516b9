data: {files: [first.csv], time: time, states: [level], inputs: [valve]}
exploration: {strategy: redesign, steps: 100, rehearsals: 40}
