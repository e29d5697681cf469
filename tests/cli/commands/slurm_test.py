"""scripts/slurm-run, on a real one-node Slurm."""

import os
import shutil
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

# Leaves the script's own status as the result, once no job is left.
UNTIL_NO_JOBS = """
"$@"
status=$?
for _ in {1..300}; do
  [[ $(squeue --noheader) ]] || exit $status
  sleep 0.2
done
exit 99
"""


class ScriptTest(ProgramTest):
    def stand_in(self, name, script):
        """Puts a command ahead of Slurm's own, and returns the environment that finds it."""
        (self.folder / self.write(f"bin/{name}", f"#!/usr/bin/env bash\n{script}\n")).chmod(0o755)
        return os.environ | {"ARRIVALSIM": str(PROGRAM), "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}


class SeveralClusters(ScriptTest):
    def test_the_merge_and_the_cancelling_go_to_the_arrays_cluster(self):
        self.stand_in("scancel", 'echo scancel "$@" >> calls')
        environment = self.stand_in(
            "sbatch", 'echo sbatch "$@" >> calls; [[ $* == *--array* ]] && echo "41;north"'
        )
        self.execute(
            ROOT / "scripts/slurm-run", self.write("s.yaml", PEAK), 2, "out", status=1, env=environment
        )
        _, merge, *cancels = (self.folder / "calls").read_text().splitlines()
        self.assertLessEqual({"--clusters=north", "--dependency=afterany:41"}, set(merge.split()))
        self.assertEqual(
            cancels, ["scancel --clusters=north 41", "scancel --clusters=north --name=arrivalsim-merge-41"]
        )


@needs_shared
@unittest.skipUnless(os.geteuid() == 0, "starting Slurm needs root")
class Slurm(ScriptTest):
    def on_slurm(self, *words, env=os.environ | {"ARRIVALSIM": str(PROGRAM)}, **options):
        return self.execute(SHARED / "tools/with-local-slurm", *words, env=env, **options)

    def test_a_refused_merge_job_cancels_the_array(self):
        refusing = '[[ $* == *--array* ]] || set -- --partition=none "$@"'
        environment = self.stand_in("sbatch", f'{refusing}; exec {shutil.which("sbatch")} "$@"')
        script = [ROOT / "scripts/slurm-run", self.write("s.yaml", PEAK), 2, "out", "--days", 10_000_000]
        message = self.on_slurm("bash", "-c", UNTIL_NO_JOBS, "-", *script, env=environment, status=1).stderr
        self.assertIn("the merge job was refused", message)
        self.assertNotIn("did not finish", message)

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
            *flags,
        )
        self.assertIn("resumed after", (self.folder / "out/shards/1.log").read_text())
        self.simulate("s.yaml", *flags, out="plain")
        self.assert_same_files("out", "plain", ["summary.json", "days.csv"])


if __name__ == "__main__":
    unittest.main()
