"""scripts/slurm-run, on a real one-node Slurm."""

import os
import unittest

from program import PEAK, PROGRAM, ROOT, SHARED, ProgramTest, needs_shared

# Requeues the first task once it has saved some days, and leaves the script's own status as the result.
REQUEUE = """
"$@" & script=$!
until grep -qs '"days_done":[1-9]' "$4/shards/1/checkpoint.json"; do
  kill -0 $script || exit 1
  sleep 0.05
done
job=$(squeue --noheader --format=%F --name=arrivalsim | head -n 1)_1
scontrol requeue "$job"
until [[ $(squeue --noheader --format=%t --jobs="$job") == PD ]]; do sleep 0.2; done
scontrol update JobId="$job" StartTime=now
wait $script
"""


@needs_shared
@unittest.skipUnless(os.geteuid() == 0, "starting Slurm needs root")
class Slurm(ProgramTest):
    def on_slurm(self, *words, **options):
        return self.execute(
            SHARED / "tools/with-local-slurm",
            *words,
            env=os.environ | {"ARRIVALSIM": str(PROGRAM)},
            **options
        )

    def test_four_shards_give_the_plain_summary(self):
        scenario = self.write("my $peak.yaml", PEAK)
        flags = ["--days", 50, "--landings", "--set", "name=it's $HOME; 100%j"]
        printed = self.on_slurm(ROOT / "scripts/slurm-run", scenario, 4, "out 100%j", *flags).stdout
        self.assertIn("50 days", printed)
        self.simulate(scenario, *flags, out="plain")
        self.assert_same_files("out 100%j", "plain")

    def test_a_requeued_task_resumes(self):
        flags = ["--days", 6000, "--policies", "exact"]
        self.on_slurm(
            "bash",
            "-c",
            REQUEUE,
            "-",
            ROOT / "scripts/slurm-run",
            self.write("s.yaml", PEAK),
            1,
            "out",
            *flags
        )
        self.assertIn("resumed after", (self.folder / "out/shards/1.log").read_text())
        self.simulate("s.yaml", *flags, out="plain")
        self.assert_same_files("out", "plain", ["summary.json", "days.csv"])


if __name__ == "__main__":
    unittest.main()
