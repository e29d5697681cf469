"""`run` and `check`: repeatability, the files of a folder, and bad input."""

import os
import pty
import shutil
import subprocess
import unittest

from program import EXAMPLES, PEAK, PROGRAM, ProgramTest


class Results(ProgramTest):
    def test_do_not_depend_on_jobs_or_on_other_policies(self):
        scenario = self.write("peak.yaml", PEAK | {"uncertainty": {"eta_sd": "35s", "go_arounds": 0.02}})
        first = self.simulate(scenario, "--jobs", 1, "--landings", out="one")
        self.simulate(scenario, "--jobs", 2, "--landings", out="two")
        self.assert_same_files("one", "two")
        more = self.simulate(scenario, "--policies", "search,swap,fcfs")
        self.assertEqual(more["policies"][:0:-1], first["policies"])
        self.assertNotEqual(self.simulate(scenario, "--seed", 2)["policies"], first["policies"])

    def test_uncertainty_and_events_at_zero_change_nothing(self):
        zero = {
            "uncertainty": {"eta_sd": 0, "spacing_sd": "0s", "pop_ups": 0, "go_arounds": 0},
            "events": [{"from": "06:00", "to": "07:00", "runway": "closed", "probability": 0}],
        }
        plain = self.simulate(self.write("a.yaml", PEAK), "--landings", out="a")
        self.assertEqual(
            self.simulate(self.write("b.yaml", PEAK | zero), "--landings", out="b")["policies"],
            plain["policies"],
        )
        self.assert_same_files("a", "b", ["days.csv", "landings.csv"])

    def test_a_folder_reproduces_itself_once_moved(self):
        self.simulate(EXAMPLES / "timetable.yaml", "--landings", "--set", "traffic.scale=1.3", "--days", 5)
        shutil.move(self.folder / "out", self.folder / "moved")
        self.simulate("moved/scenario.yaml", "--landings", out="again")
        self.assert_same_files("moved", "again")
        self.assertNotIn(str(EXAMPLES), (self.folder / "moved/summary.json").read_text())
        (self.folder / "moved/report.html").unlink()
        for users_own in ("validation.json", "capacity.json"):
            self.write(f"moved/{users_own}", "{}")
        self.call("report", "moved")
        self.assert_same_files("moved", "again", ["report.html"])

    def test_breakdowns_agree_with_the_landings(self):
        policy = self.simulate(self.write("peak.yaml", PEAK), "--landings", "--policies", "swap")["policies"][
            0
        ]
        rows = [row for row in self.rows("out/landings.csv") if row["status"] == "landed"]
        for listed, group in (
            ("by_category", lambda row: {"category": row["category"]}),
            ("by_hour", lambda row: {"hour": int(row["target"]) // 3600}),
        ):
            for entry in (entry for entry in policy[listed] if entry["landed"]):
                delays = [int(row["delay"]) for row in rows if group(row).items() <= entry.items()]
                self.assertAlmostEqual(entry["mean_delay"], sum(delays) / len(delays))
        width, counts = policy["delay_histogram"].values()
        self.assertEqual(
            counts, [sum(-(-int(row["delay"]) // width) == k for row in rows) for k in range(len(counts))]
        )

    def test_punctuality_agrees_with_the_landings_everywhere(self):
        scenario = self.write("peak.yaml", PEAK | {"window": {"max_delay": "25min"}})
        printed = self.call("run", scenario, "--landings", "--out", "out").stdout
        self.call("sweep", scenario, "--vary", "seed=1", "--out", "sweep")
        for policy, swept in zip(self.json("out/summary.json")["policies"], self.rows("sweep/sweep.csv")):
            landings, days = (
                [row for row in self.rows(f"out/{table}.csv") if row["policy"] == policy["name"]]
                for table in ("landings", "days")
            )
            delays = [int(row["delay"]) for row in landings if row["status"] == "landed"]
            late = sum(delay > 900 for delay in delays)
            self.assertTrue(0 < late < len(delays) < len(landings))
            self.assertEqual(policy["delay"]["share_over_15min"], late / len(delays))
            self.assertEqual(float(swept["share_over_15min"]), late / len(delays))
            self.assertEqual(sum(int(row["landed_over_15min"]) for row in days), late)
            self.assertRegex(printed, rf"\n{policy['name']} .* {100 * late / len(delays):.1f} ± [\d.]+\n")

    def test_nothing_lands(self):
        closed = {"events": [{"from": "00:00", "to": "24:00", "runway": "closed"}]}
        summary = self.simulate(self.write("closed.yaml", PEAK | closed))
        delay = summary["policies"][1]["delay"]
        self.assertEqual(
            {name for name in delay if delay[name] is not None},
            {"mean_with_diversions", "mean_with_diversions_ci95"},
        )
        self.assertEqual(delay["mean_with_diversions"], 5400)
        self.assertEqual(summary["policies"][1]["diverted"], summary["policies"][1]["flights"])
        self.assertIsNone(summary["comparisons"][0]["mean_delay_change"])

    def test_users_text_stays_text_in_every_csv(self):
        self.write("t.csv", 'id,time,category\n"=1+1",06:00,"@a,""b"""\n-5,06:01,"@a,""b"""\n')
        scenario = self.write(
            "s.yaml",
            {
                "name": "../up",
                "separation": {"categories": ['@a,"b"'], "seconds": [[90]]},
                "traffic": {"file": "t.csv"},
                "policies": [{"name": "+</script>", "use": "fcfs"}],
            },
        )
        self.call("run", scenario, "--landings")
        self.assertEqual(
            [
                (row["policy"], row["flight"], row["category"])
                for row in self.rows("results/_.._up/landings.csv")
            ],
            [("'+</script>", flight, '\'@a,"b"') for flight in ("'=1+1", "'-5")],
        )
        self.assertEqual(self.rows("results/_.._up/days.csv")[0]["policy"], "'+</script>")
        self.call("sweep", scenario, "--vary", "name==x,-1", "--out", "sweep")
        self.assertEqual(
            [(row["name"], row["policy"]) for row in self.rows("sweep/sweep.csv")],
            [("'=x", "'+</script>"), ("-1", "'+</script>")],
        )


class Encodings(ProgramTest):
    def ids_read(self, names, codec, *flags):
        rows = "".join(f"{name},06:{3 * row + 1:02},A320\n" for row, name in enumerate(names))
        (self.folder / "t.csv").write_bytes(f"id,time,type\n{rows}".encode(codec))
        scenario = self.write("s.yaml", {"traffic": {"file": "t.csv"}, "policies": ["fcfs"]})
        self.warnings = self.call("run", scenario, "--landings", "--out", "out", *flags).stderr
        return [row["flight"] for row in self.rows("out/landings.csv")]

    def test_a_guess_survives_what_only_windows_writes(self):
        # Python's own codecs write the files. Each last name has a character that the plain standard lacks.
        for codec, names in (
            ("cp932", "東京国際空港 大阪 札幌からの到着便です 福岡 那覇①"),
            ("cp949", "인천국제공항 제주에서 부산 김포 공항입니다 똠방"),
            ("gbk", "北京首都国际机场 上海浦东到达航班 广州白云 深圳 成都镕"),
            ("cp950", "臺灣桃園國際機場 高雄到達的航班 臺中 花蓮 金門碁"),
            ("cp874", "ท่าอากาศยานสุวรรณภูมิ เชียงใหม่ ภูเก็ต เที่ยวบินขาเข้า…"),
            ("cp1250", "Kraków_przylot_opóźniony Gdańsk Wrocław Łódź Poznań_świętość–"),
            ("cp1253", "Αθήνα_διεθνής_αερολιμένας Θεσσαλονίκη Ηράκλειο_άφιξη Ρόδος Άρτα"),
            ("cp1254", "İstanbul_Havalimanı Muğla Şanlıurfa_geliş_uçuşu Çanakkale Diyarbakır–"),
            ("cp1252", "Zürich München Düsseldorf Málaga OrléansŒ"),
        ):
            self.assertEqual(self.ids_read(names.split() * 2, codec), names.split() * 2, self.warnings)
            self.assertIn("set traffic.encoding", self.warnings)

    def test_a_stated_one_overrides_the_guess_and_stays_with_the_folder(self):
        self.assertNotEqual(self.ids_read(["京"], "gbk"), ["京"])
        self.assertEqual(self.ids_read(["京"], "gbk", "--set", "traffic.encoding=GBK"), ["京"])
        self.assertEqual(self.warnings, "")
        self.simulate("out/scenario.yaml", "--landings", out="again")
        self.assert_same_files("out", "again")
        self.assertIn(
            "t.csv:2: the byte 0xBE", self.refused("run", "s.yaml", "--set", "traffic.encoding=utf-8")
        )


class Folder(ProgramTest):
    def test_a_report_leaves_links_and_neighbours_as_they_are(self):
        self.simulate(self.write("peak.yaml", PEAK))
        solve = ["solve", EXAMPLES / "instances/small.yaml", "--report"]
        for words, page in ((["report", "out"], "out/report.html"), ([*solve, "r.html"], "r.html")):
            (self.folder / page).unlink(missing_ok=True)
            (self.folder / page).symlink_to(self.folder / self.write("site/page.html", "old"))
            self.write(f"{page}.part", "mine")
            self.call(*words)
            self.assertTrue((self.folder / page).is_symlink())
            self.assertIn("<!doctype html>", (self.folder / "site/page.html").read_text())
            self.assertEqual((self.folder / f"{page}.part").read_text(), "mine")
        self.execute("bash", "-c", '"$@" > both.txt', "-", PROGRAM, *solve, "/dev/stdout")
        self.assertRegex((self.folder / "both.txt").read_text(), r"(?s)^<!doctype html>.*</html>\n.*Status")

    def test_a_rerun_leaves_nothing_stale_and_touches_nothing_else(self):
        self.call("sweep", self.write("peak.yaml", PEAK), "--vary", "seed=1,2", "--out", "out")
        self.write("out/point-2/notes.txt", "mine")
        self.simulate(EXAMPLES / "timetable.yaml", "--landings", "--days", 2)
        self.write("out/notes.txt", "mine")
        self.simulate("peak.yaml")
        self.assertEqual(
            {str(path.relative_to(self.folder / "out")) for path in (self.folder / "out").rglob("*")},
            {
                ".arrivalsim",
                "checkpoint.json",
                "days.csv",
                "report.html",
                "run.json",
                "scenario.yaml",
                "summary.json",
                "notes.txt",
                "point-2",
                "point-2/notes.txt",
            },
        )

    def test_inputs_and_strangers_files_are_not_overwritten(self):
        self.simulate(self.write("peak.yaml", PEAK))
        self.assertIn("overwrite this input", self.refused("run", "out/scenario.yaml", "--out", "out"))
        self.write("mine/report.html", "mine")
        self.assertIn("mine/report.html", self.refused("run", "peak.yaml", "--out", "mine"))
        self.assertIn("needs a folder", self.refused("run", "peak.yaml", "--out", "peak.yaml"))


class Usage(ProgramTest):
    def test_bad_input_names_its_place_and_cause(self):
        periods = 'traffic:\n  periods:\n    - {from: "06:00", to: "08:00", rate: %s}\n'
        good = periods % 30
        for text, flags, expected in (
            (
                good + "planning:\n  frezee: 5min\n",
                [],
                ["s.yaml:5: planning.frezee", 'did you mean "freeze"'],
            ),
            (periods % -3, [], ["s.yaml:3", "rate", "-3"]),
            (good + "  mix: {jumbo: 1}\n", [], ["s.yaml:4", "jumbo"]),
            (good, ["--set", "planning.tick=0"], ["--set", "planning.tick"]),
            (good, ["--days", "0"], ["--days"]),
            (good, ["--jobs", "-1"], ["--jobs", "whole number"]),
            (good, ["--shard", "5/4"], ["--shard", "from 1 to 4"]),
            (good, ["--shard", "1/4", "--precision", "5s"], ["--precision", "--shard"]),
            (good, ["--policies", "fcfs,swop"], ["--policies", 'did you mean "swap"']),
            (good, ["--landing"], ['did you mean "--landings"']),
            (good, ["--seed", "1", "--seed", "2"], ["--seed"]),
        ):
            message = self.refused("run", self.write("s.yaml", text), *flags)
            for part in expected:
                self.assertIn(part, message)
        self.assertIn("absent.yaml", self.refused("run", "absent.yaml"))
        self.assertIn('did you mean "sweep"', self.refused("swep"))

    def test_check_says_what_it_understood(self):
        # One category 90 s apart lands 40 an hour, and half an hour at load 0.5 brings 10.
        printed = self.call(
            "check",
            self.write(
                "s.yaml",
                {
                    "separation": {"categories": ["any"], "seconds": [[90]]},
                    "traffic": {"periods": [{"from": "06:30", "to": "08:00", "load": 0.5}]},
                },
            ),
        ).stdout
        self.assertIn("capacity: 40.0 landings an hour", printed)
        self.assertRegex(printed, r"06:00 +10.0 +40.0 +0.25\n +07:00 +20.0 +40.0 +0.50")

    def test_help_shows_an_example_for_every_command(self):
        self.assertRegex(self.call("--version").stdout, r"^arrivalsim \d+\.\d+\.\d+\n$")
        for command in "run check sweep capacity merge report solve generate experiment".split():
            self.assertIn(f"Example:\n  arrivalsim {command} ", self.call(command, "--help").stdout)

    def test_progress_shows_on_a_terminal_only(self):
        self.assertEqual(self.call("run", self.write("peak.yaml", PEAK)).stderr, "")
        screen, terminal = pty.openpty()
        subprocess.run(
            [PROGRAM, "run", "peak.yaml"],
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
            stderr=terminal,
            check=True,
        )
        os.close(terminal)
        self.assertRegex(os.read(screen, 4096).decode(), r"\[#+\.+\] 1/12 days")
        os.close(screen)


if __name__ == "__main__":
    unittest.main()
