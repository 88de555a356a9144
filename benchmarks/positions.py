"""How far the positions of a train that are tried fall short of a fine sweep, on random beams.

Run as `PYTHONPATH=tests python benchmarks/positions.py [BEAMS]`.
"""

import random
import sys

from reference.stepped_train_checks import STANDARDS, random_beam, shortfalls

STEPS = 200

if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 15
    for name in STANDARDS:
        worst = {}
        for seed in range(count):
            for check, gap in shortfalls(random_beam(name, random.Random(seed)), STEPS).items():
                worst[check] = max(worst.get(check, (0.0, seed)), (gap, seed))
        gaps = ", ".join(f"{check} {gap:.2%} ({seed})" for check, (gap, seed) in worst.items())
        print(f"{name}, {count} beams, with the seed of the worst: {gaps}", flush=True)
