import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def run(script, *arguments):
    command = [sys.executable, "-X", "utf8", HERE / script, "--quick", *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def test_the_benchmark_prints_every_table_and_takes_a_file(tmp_path):
    (path := tmp_path / "ring.txt").write_text(
        "".join(f"v{v} v{(v + 1) % 12}\n" for v in range(12))
    )
    out = run("speed.py", path)
    assert (out.count("|---|\n"), out.count("| ring.txt |")) == (33, 13)


def test_the_experiments_draw_every_figure_and_judge_every_claim(tmp_path):
    out = run("paper.py", "--out", tmp_path)
    assert len(list(tmp_path.glob("*.png"))) == 4
    assert out.count("| held |") + out.count("| did not hold |") == 9
