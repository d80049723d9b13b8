"""mdcad beside bd_warehouse and py-gearworks: from dimensions to a solid, a STEP file and an STL.

The peers need another version of the kernel, so `make benchmark` gives them the environment `.venv-peers`.
The makers take turns with the kernel loaded, and each figure is a median by the wall clock.
`peer_speedup` leaves out mdcad's validation, which no peer has. `peer_speedup_validated` counts it.
"""

import json
import statistics
import subprocess
import sys
from pathlib import Path

from commands import store

ROUNDS = 5
# The least in any case, and in the geometric mean.
LIMITS = {"peer_speedup": (1.0, 5.0), "peer_speedup_validated": (0.8, 1.5)}
CASES = [
    ("spur", 18),
    ("spur", 72),
    ("spur", 150),
    ("helical", 18),
    ("helical", 72),
    ("sprocket", 17),
    ("sprocket", 85),
]
PEERS = ("bd_warehouse", "py-gearworks")
PEERS_PYTHON = Path(__file__).parents[1] / ".venv-peers/bin/python"


class Maker:
    def __init__(self, name: str) -> None:
        python = PEERS_PYTHON if name in PEERS else sys.executable
        command = [python, Path(__file__).with_name("makers.py"), name]
        self.name = name
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.make("spur", 20)  # This loads the kernel.

    def make(self, form: str, teeth: int) -> dict[str, float]:
        print(json.dumps([form, teeth]), file=self.process.stdin, flush=True)
        for line in self.process.stdout:
            if line.startswith("answer "):  # The kernel prints too.
                answer = json.loads(line.removeprefix("answer "))
                return answer | {"validated": answer["seconds"] + answer.get("validation", 0.0)}
        sys.exit(f"{self.name} failed on the {form} of {teeth} teeth")

    def close(self) -> None:
        self.process.communicate()


def medians(answers: list[dict[str, float]]) -> dict[str, float]:
    return {name: statistics.median(answer[name] for answer in answers) for name in answers[0]}


def main() -> int:
    makers, rows, speedups = [Maker(name) for name in ("mdcad", *PEERS)], {}, {name: {} for name in LIMITS}
    print(f"{'seconds':14}{'mdcad':>8}{'validated':>11}{PEERS[0]:>14}{PEERS[1]:>14}{'speedup':>9}{'validated':>11}")
    for form, teeth in CASES:
        case = f"{form}_{teeth}"
        able = [maker for maker in makers if (maker.name, form) != ("py-gearworks", "sprocket")]
        rounds = [[maker.make(form, teeth) for maker in able] for _ in range(ROUNDS)]
        rows[case] = row = {maker.name: medians([each[i] for each in rounds]) for i, maker in enumerate(able)}
        made, validated = row["mdcad"]["seconds"], row["mdcad"]["validated"]
        best = min(row[name]["seconds"] for name in PEERS if name in row)
        speedups["peer_speedup"][case], speedups["peer_speedup_validated"][case] = best / made, best / validated
        theirs = "".join(f"{row[name]['seconds']:14.3f}" if name in row else f"{'-':>14}" for name in PEERS)
        print(f"{case:14}{made:8.3f}{validated:11.3f}{theirs}{best / made:9.2f}{best / validated:11.2f}", flush=True)
    for maker in makers:
        maker.close()
    means = {name: statistics.geometric_mean(each.values()) for name, each in speedups.items()}
    met = all(min(speedups[name].values()) >= least and means[name] >= mean for name, (least, mean) in LIMITS.items())
    print(f"{'geometric mean':61}" + "{:9.2f}{:11.2f}".format(*means.values()) + "  MISSED" * (not met))
    for name, each in speedups.items():
        store(name, each)
    store(
        "peers",
        rows | {"mean_speedup": means["peer_speedup"], "mean_validated": means["peer_speedup_validated"], "met": met},
    )
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
