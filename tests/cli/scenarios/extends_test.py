"""Variants: scenarios that extend another."""

import json
import shutil
import unittest

import jsonschema
import yaml
from program import EXAMPLES, MIXED, RESULTS, ROOT, ProgramTest

FLIGHTS = "id,time,type\n" + "".join(f"F{n},06:{n:02},{'B744' if n % 4 else 'A320'}\n" for n in range(20))


class Variants(ProgramTest):
    def assert_same_as(self, variant, full):
        self.write("full/variant.yaml", full)
        self.simulate(variant, "--landings", out="one")
        self.simulate("full/variant.yaml", "--landings", out="other")
        self.assert_same_files("one", "other", [*RESULTS, "scenario.yaml"])

    def test_maps_merge_and_all_else_replaces_through_a_chain(self):
        closure = {"from": "06:10", "to": "06:20", "runway": "closed"}
        spacing = {"from": "07:00", "to": "07:30", "min_separation": "3min"}
        noise = {"eta_sd": "30s", "pop_ups": 0.1}
        self.write("base.yaml", MIXED | {"name": "base", "events": [closure], "uncertainty": noise})
        self.write(
            "middle.yaml", {"extends": "base.yaml", "name": "middle", "Uncertainty": {"ETA_sd": "1min"}}
        )
        changes = {"events": [spacing], "seed": 5}
        own = {"traffic": {"mix": {"light": 1}}, "separation": {"buffer": "5s"}, "departures": None}
        full = MIXED | changes | {"uncertainty": noise | {"eta_sd": "1min"}}
        full["traffic"] = MIXED["traffic"] | {"mix": MIXED["traffic"]["mix"] | {"light": 1}}
        full["separation"] = {"scheme": "icao", "buffer": "5s"}
        del full["departures"]
        self.assert_same_as(
            self.write("sub/variant.yaml", {"extends": "../middle.yaml"} | changes | own), full
        )
        self.assertEqual(self.json("one/summary.json")["scenario"], "variant")
        self.assertRegex(
            self.call("check", "sub/variant.yaml").stdout, r"Extends +sub/../middle.yaml\nExtends"
        )

    def test_own_categories_replace_a_preset_and_a_flag_comes_last(self):
        periods = {"periods": MIXED["traffic"]["periods"]}
        own = {"separation": {"categories": ["x"], "seconds": [[100]]}}
        self.write("base.yaml", {"days": 2, "separation": "icao", "traffic": periods})
        variant = self.write("variant.yaml", {"extends": "base.yaml"} | own)
        self.assert_same_as(variant, {"days": 2, "traffic": periods} | own)
        self.assertEqual(self.simulate(variant, "--days", 1)["days"], 1)

    def test_a_path_belongs_to_the_file_that_wrote_it_and_the_results_need_neither(self):
        for folder, count in (("base", 21), ("variants", 11)):
            self.write(f"{folder}/flights.csv", "".join(FLIGHTS.splitlines(keepends=True)[:count]))
        self.write("base/today.yaml", {"separation": "icao", "traffic": {"file": "flights.csv"}})
        variant = {"extends": "../base/today.yaml", "departures": {"file": "flights.csv"}}
        policy = self.simulate(self.write("variants/v.yaml", variant), "--landings")["policies"][0]
        self.assertEqual((policy["flights"], policy["departures"]["flights"]), (20, 10))
        for folder in ("base", "variants"):
            shutil.rmtree(self.folder / folder)
        self.simulate("out/scenario.yaml", "--landings", out="again")
        self.assert_same_files("out", "again")

    def test_results_do_not_overwrite_a_base(self):
        self.simulate(self.write("s.yaml", MIXED))
        variant = self.write("v.yaml", {"extends": "out/scenario.yaml", "seed": 2})
        self.assertIn("would overwrite this input", self.refused("run", variant, "--out", "out"))

    def test_errors_name_the_file_and_line_that_hold_them(self):
        self.write("good.yaml", yaml.safe_dump(MIXED | {"planning": {"tick": "30s"}}))
        self.write("bad.yaml", "extends: good.yaml\nplanning:\n  frezee: 1min\n")
        self.write("loop.yaml", "\nextends: ./v.yaml\n")
        self.write("windy.yaml", "extends: good.yaml\nweather: {wind: {from: 270, speed: 10}}")
        self.write("list.yaml", "[1]")
        self.write("newer.yaml", "format_version: 9")
        for text, message in {
            "extends: gone.yaml": "v.yaml:1: extends: gone.yaml: ",
            "extends: bad.yaml": 'bad.yaml:3: planning.frezee: unknown key; did you mean "freeze"',
            "extends: loop.yaml": "loop.yaml:2: extends: these files form a cycle: v.yaml extends loop.yaml",
            "extends: v.yaml": "v.yaml:1: extends: these files form a cycle",
            "extends: [good.yaml]": "v.yaml:1: extends: expected the path of one file",
            "extends: list.yaml": "list.yaml:1: expected a scenario",
            "extends: newer.yaml\nformat_version: 1": "newer.yaml:1: format_version: 9 is newer",
            "extends: good.yaml\nplanning:\nseed: 2": "v.yaml:2: planning: no value is given",
            "extends: good.yaml\nwether: null": "v.yaml:2: wether: unknown key",
            "extends: good.yaml\ntraffic: {file: a.csv}": 'needs "slot" (inherited by v.yaml)',
            "extends: good.yaml\ntraffic: {file: a.csv, mix: ~}": 'beside "file" (inherited by v.yaml)',
            "extends: windy.yaml\nweather: {file: w.csv}": "set the other to null",
            "extends: good.yaml\ntraffic: {mix: {haevy: ~}}": "v.yaml:2: traffic.mix.haevy: the base has no",
        }.items():
            with self.subTest(text):
                self.assertIn(message, self.refused("check", self.write("v.yaml", text)))
        self.assertIn(
            "only in a scenario's file", self.refused("check", "good.yaml", "--set", "extends=v.yaml")
        )

    def test_a_long_chain_is_refused(self):
        for link in range(40):
            self.write(f"{link}.yaml", {"extends": f"{link + 1}.yaml"})
        self.assertIn("more than the limit of 32 files", self.refused("check", "0.yaml"))

    def test_every_example_is_valid_and_the_schema_lets_only_a_variant_leave_keys_out(self):
        schema = jsonschema.Draft202012Validator(
            json.loads((ROOT / "scenarios/scenario.schema.json").read_text())
        )
        for file in EXAMPLES.rglob("*.yaml"):
            if file.parent.name != "instances":
                self.call("check", file)
                schema.validate(yaml.safe_load(file.read_text()))
        for part in (
            {"traffic": {"scale": 2}},
            {"costs": {"arrival_minute": 1}},
            {"separation": {"buffer": "5s"}},
        ):
            self.assertTrue(schema.is_valid({"extends": "base.yaml", "weather": None} | part))
            self.assertFalse(schema.is_valid(MIXED | part))
        self.assertFalse(schema.is_valid({"extends": "base.yaml", "traffic": {"periods": [{"rate": 2}]}}))


if __name__ == "__main__":
    unittest.main()
