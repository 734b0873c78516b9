#!/usr/bin/env python3
"""Drives `dualgain run` against a simulated rig: the plant of examples/two-state.

    ./dualgain plan examples/two-state/problem.yaml --out dualgain-out
    python3 examples/rig/driver.py ./dualgain run dualgain-out/plan.json --out dualgain-out
    ./dualgain finish dualgain-out/plan.json dualgain-out/experiment.csv --out dualgain-out

With --heater before the command, the rig is that of examples/heater. For real hardware, replace SimulatedRig.
"""

from __future__ import annotations

import random
import subprocess
import sys


class SimulatedRig:
    """x+ = A x + B u + w."""

    A = [[0.9, 0.5], [0.0, 0.8]]
    B = [[0.0], [1.0]]
    NOISE = 0.5

    def __init__(self) -> None:
        self.state = [0.0, 0.0]
        self.random = random.Random(1)

    def measure(self) -> list[float]:
        return self.state

    def apply(self, inputs: list[float]) -> None:
        """Sets the inputs. A real rig then waits for the next sample."""
        self.state = [
            sum(gain * value for gain, value in zip(a + b, self.state + inputs))
            + self.random.gauss(0, self.NOISE)
            for a, b in zip(self.A, self.B)
        ]


class SimulatedHeater:
    """Lags of 140 s and 20 s, a dead time of one sample of 5 s, a drifting load and a noisy sensor."""

    def __init__(self, seed: int = 1) -> None:
        self.random = random.Random(seed)
        self.heater = self.sensor = self.load = self.waiting = 0.0

    def measure(self) -> list[float]:
        return [round(55 + self.sensor + self.random.gauss(0, 0.1), 2)]

    def apply(self, inputs: list[float]) -> None:
        power, self.waiting = self.waiting + self.load, inputs[0] - 50
        self.load = 0.98 * self.load + self.random.gauss(0, 0.2)
        for _ in range(50):
            self.heater += 0.1 * (0.7 * power - self.heater) / 140
            self.sensor += 0.1 * (self.heater - self.sensor) / 20


def drive(command: list[str], rig: SimulatedRig | SimulatedHeater) -> int:
    """Trades measurements for inputs until the command ends. Its last line is the holding input."""
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as run:
        assert run.stdin and run.stdout
        while True:
            try:
                run.stdin.write(",".join(map(str, rig.measure())).encode() + b"\n")
            except BrokenPipeError:
                break
            answer = run.stdout.readline()
            if not answer:
                break
            rig.apply([float(cell) for cell in answer.split(b",")])
    return run.returncode


if __name__ == "__main__":
    heater = sys.argv[1:2] == ["--heater"]
    words = sys.argv[1 + heater :]
    sys.exit(drive(words, SimulatedHeater() if heater else SimulatedRig()) if words else __doc__)
