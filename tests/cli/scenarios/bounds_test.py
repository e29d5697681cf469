"""No policy beats hindsight's bound, and a day says when a policy found no order inside the windows."""

import os
import random
import unittest

import weather_model
from flight_files import clock
from program import MIXED, ProgramTest

CASES = 40 * int(os.environ.get("ARRIVALSIM_THOROUGH", 1))
RIVALS = ["tower", "fcfs", "arrivals-first", "swap", "search", "exact"]


def draw_timetable(draws):
    lines = ["time,type,from,until"]
    for _ in range(draws.randint(2, 6)):
        time = 8 * 3600 + draws.randrange(300)
        opens = time + draws.randrange(-120, 300) if draws.random() < 0.15 else None
        closes = max(time, opens or 0) + draws.randrange(60, 600) if draws.random() < 0.15 else None
        window = [f"{clock(end)}:{end % 60:02}" if end else "" for end in (time, opens, closes)]
        lines.append(",".join([window[0], draws.choice(["C172", "CRJ9", "A320", "B77W"]), *window[1:]]))
    return "\n".join(lines) + "\n"


def draw_event(draws, routes, has_departures):
    start = draws.randrange(8)
    event = {"from": f"08:{start:02}", "to": f"08:{start + draws.randint(1, 8):02}", "probability": 0.7}
    event |= draws.choice([{"runway": "closed"}, {"min_separation": f"{draws.randint(100, 250)}s"}])
    event |= draws.choice([{}, {"notice": "0s"}, {"notice": "3min"}])
    if routes and draws.random() < 0.4:
        return event | {"route": draws.choice(routes)}
    if has_departures and "min_separation" in event and draws.random() < 0.3:
        return event | {"min_separation": {"arrivals": "150s", "departures": "130s"}}
    return event | draws.choice([{}, {"for": "arrivals"}, {"for": "departures"}] if has_departures else [{}])


def draw_scenario(draws):
    """Each feature by chance, over the timetables in.csv and out.csv."""

    def some(**options):
        return {key: value for key, value in options.items() if draws.random() < 0.5}

    columns = {"earliest": "from", "latest": "until"}
    limit = draws.choice([{}, {}, {"max_shift": draws.randrange(3)}])
    scenario = {
        "days": 25,
        "seed": draws.randrange(10**6),
        "separation": draws.choice(["icao", "recat-eu", "faa-classic"]),
        "traffic": {"file": "in.csv", "columns": columns, "lateness_sd": "30s"},
        "window": some(max_advance="60s", max_delay="7min"),
        "planning": some(objective="absolute", weights="fuel", freeze="1min"),
        "uncertainty": some(eta_sd="90s", spacing_sd="15s", pop_ups=0.3, go_arounds=0.15),
        "policies": [{"use": use} | limit for use in [*RIVALS, "hindsight"]],
    } | some(
        conditions={"stretch": 1.2},
        airspace={"routes": draws.choice([{"one": {}}, {"one": {}, "two": {}}])},
        departures={"file": "out.csv", "columns": columns, "max_delay": "10min"},
    )
    routes = [
        *scenario.get("airspace", {}).get("routes", []),
        *(["left"] if "departures" in scenario else []),
    ]
    events = [draw_event(draws, routes, "departures" in scenario) for _ in range(draws.randrange(3))]
    return scenario | {"events": events}


def draw_runways(draws, scenario):
    """The scenario on two or three runways, of which the first takes every flight."""
    options = {
        "use": draws.choice(["arrivals", "departures", "none"]),
        "extra_time": "40s",
        "overflow": "1min",
    }
    runways = {"a": {}}
    for name in "bc"[: draws.randint(1, 2)]:
        runways[name] = {key: value for key, value in options.items() if draws.random() < 0.4}
    pairs = [
        f"{leader}_{follower}" for leader in ("landing", "takeoff") for follower in ("landing", "takeoff")
    ]
    gaps = {pair: draws.choice(["0s", "30s", "same"]) for pair in pairs}
    mode = {"from": "08:02", "to": "08:06", "use": {"b": draws.choice(["both", "none"])}}
    return scenario | {
        "runways": runways,
        "between_runways": [{"runways": ["a", "b"]} | gaps][: draws.randrange(2)],
        "runway_modes": [mode][: draws.randrange(2)],
        "events": [
            event | draws.choice([{}, {"runways": "a"}, {"runways": "b"}]) for event in scenario["events"]
        ],
    }


def draw_weather(draws, scenario):
    """The scenario under the reports in w.txt, and with other things that change the gaps during a day."""
    runways = scenario.get("runways", {"a": {}})
    for runway in runways.values():
        runway |= {"heading": draws.randrange(360)} | draws.choice([{}, {"max_crosswind": "25kt"}])
    modes = [{"when": draws.choice(["low_visibility", {"over": "15kt"}]), "use": {[*runways][-1]: "none"}}]
    stretch = {"from": "08:02", "to": "08:07", "stretch": draws.choice([0.8, 1.5]), "notice": "1min"}
    return scenario | {
        "runways": runways,
        "weather": {"file": "w.txt"},
        "conditions": draws.choice([{}, {"stretch": 1.3, "pressure": {"stretch": 0.9, "queue": 3}}]),
        "runway_modes": scenario.get("runway_modes", []) + modes[: draws.randrange(2)],
        "events": scenario["events"] + [stretch][: draws.randrange(2)],
    }


class Bound(ProgramTest):
    def scores_and_bounds(self, scenario):
        """For each rival's day, its losses and cost, and the bound on those."""
        self.simulate(self.write("s.yaml", scenario), "--jobs", 1)
        rows = self.rows("out/days.csv")
        bounds = {
            row["day"]: (int(row["diverted_bound"]), int(row["cost_bound"]))
            for row in rows
            if row["policy"] == "hindsight"
        }
        return [
            ((int(row["diverted"]) + int(row["cancelled"] or 0), int(row["cost"])), bounds[row["day"]])
            for row in rows
            if row["policy"] != "hindsight"
        ]

    def test_holds_where_a_wrong_estimate_lets_a_light_pass_a_heavy_on_its_route(self):
        self.write("t.csv", "time,category\n08:00:00,heavy\n08:00:02,light\n")
        scenario = {"separation": "icao", "traffic": {"file": "t.csv"}, "airspace": {"routes": {"only": {}}}}
        scenario |= {"days": 20, "uncertainty": {"eta_sd": "60s"}, "policies": ["fcfs", "hindsight"]}
        days = self.scores_and_bounds(scenario)
        self.assertEqual([day for day in days if day[0] < day[1]], [])
        # The heavy then waits 77 s behind the light. Otherwise the light waits 268 s.
        self.assertIn((0, 79**2), [bound for _, bound in days])
        self.assertLess(min(score for score, _ in days), (0, 268**2))

    def test_holds_over_all_features_together(self):
        self.assert_holds_for(draw_scenario)

    def test_holds_on_several_runways(self):
        self.assert_holds_for(lambda draws: draw_runways(draws, draw_scenario(draws)))

    def test_holds_in_any_weather(self):
        reports = weather_model.draw_reports(random.Random(1), 25, every=300)
        self.write("w.txt", weather_model.metars(one for one in reports if 7 <= one.time // 3600 % 24 < 9))

        def draw(draws):
            scenario = draw_scenario(draws)
            return draw_weather(draws, draw_runways(draws, scenario) if draws.random() < 0.5 else scenario)

        self.assert_holds_for(draw, share_reached=0.01)

    def assert_holds_for(self, draw, share_reached=0.05):
        reached = 0
        for seed in range(CASES):
            draws = random.Random(seed)
            self.write("in.csv", draw_timetable(draws))
            self.write("out.csv", draw_timetable(draws))
            scenario = draw(draws)
            days = self.scores_and_bounds(scenario)
            self.assertEqual([day for day in days if day[0] < day[1]], [], (seed, scenario))
            reached += sum(score == bound for score, bound in days)
        # A bound of nothing would hold too.
        self.assertGreater(reached, CASES * 25 * len(RIVALS) * share_reached)


class InfeasibleOrders(ProgramTest):
    def test_are_counted_on_the_day_and_for_the_policy_that_had_them(self):
        # Behind the heavy the light would wait 270 s, which is too long. Ahead of it, both land.
        rows = "2031-05-01 08:00,heavy\n2031-05-01 08:00,light\n2031-05-02 08:00,heavy\n"
        self.write("t.csv", "time,category\n" + rows)
        scenario = {"separation": "icao", "traffic": {"file": "t.csv"}, "window": {"max_delay": "3min"}}
        summary = self.simulate(self.write("s.yaml", scenario), "--policies", "fcfs,exact")
        days = self.rows("out/days.csv")
        self.assertEqual(
            [(row["policy"], row["day"]) for row in days if row["infeasible_orders"] != "0"], [("fcfs", "1")]
        )
        self.assertEqual(
            [policy["infeasible_orders"] for policy in summary["policies"]],
            [int(days[0]["infeasible_orders"]), 0],
        )

    def test_are_none_in_traffic_that_fits(self):
        summary = self.simulate(self.write("s.yaml", MIXED))
        self.assertEqual([policy["infeasible_orders"] for policy in summary["policies"]], [0, 0])


if __name__ == "__main__":
    unittest.main()
