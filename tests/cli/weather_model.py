"""Weather and pressure worked out the plain way, with none of the program's code, and made-up reports."""

import bisect
import collections
import datetime
import math
from fractions import Fraction

START = datetime.datetime(2025, 3, 1)
SPEEDS = {"light": 100, "medium": 135, "heavy": 142, "super": 138}
OCCUPANCY = {"light": 50, "medium": 58, "heavy": 66, "super": 94}
WAKE = {
    "medium": {"light": 5},
    "heavy": {"light": 6, "medium": 5, "heavy": 4},
    "super": {"light": 8, "medium": 7, "heavy": 6},
}

Report = collections.namedtuple("Report", "time direction speed visibility")


def draw_reports(draws, days, every=1200, strongest=35):
    """Times are seconds from the first midnight."""
    return [
        Report(
            time,
            draws.randrange(0, 360, 10),
            draws.randrange(strongest),
            draws.choice([300, 600, 9999, 9999]),
        )
        for time in range(0, days * 86400, every)
    ]


def metars(reports):
    lines = []
    for time, direction, speed, visibility in reports:
        when = START + datetime.timedelta(seconds=time)
        groups = f"{direction:03}{speed:02}KT {visibility:04} 08/07 Q1013"
        lines.append(f"{when:%Y-%m-%d} XMPL {when:%d%H%M}Z {groups}\n")
    return "".join(lines)


def report_at(reports, day, time):
    return reports[max(0, bisect.bisect_right(reports, ((day - 1) * 86400 + time, 999)) - 1)]


def headwind(report, heading=270):
    """On final, with the default keys."""
    along = report.speed * math.cos(math.radians(report.direction - heading))
    return Fraction(round(15 * (-along if along < -5 - 1e-9 else along)), 10)


def landing_gap(leader, follower, wind, is_foggy, time_based=False):
    """Under `icao`, before any stretch."""

    def time_apart(miles, against):
        ahead, behind = SPEEDS[leader] - Fraction(against), SPEEDS[follower] - Fraction(against)
        return math.ceil(3600 * max(miles / behind, (5 + miles) / behind - 5 / ahead))

    wake = WAKE.get(leader, {}).get(follower)
    by_wake = time_apart(wake, 0 if time_based else wind) if wake else 0
    return max(by_wake, time_apart(6 if is_foggy else 3, wind), OCCUPANCY[leader])


def stretched(gap, stretch):
    return math.floor(gap * stretch + Fraction(1, 2))


def first_come_day(flights, reports, day, *, loose, tight, time_based):
    """Flies (target, category) pairs tick by tick. Gives each one's time, headwind, fog and stretch."""
    waiting, frozen = list(flights), []
    now = (flights[0][0] - 1800) // 60 * 60
    while waiting:
        report = report_at(reports, day, now + 600)
        wind, is_foggy = headwind(report), report.visibility < 600
        queue = sum(target <= frozen[-1][0] for target, _ in waiting) if frozen else 0
        stretch = loose + (tight - loose) * Fraction(min(queue, 8), 8)
        while waiting:
            target, category = waiting[0]
            behind = [
                time + stretched(landing_gap(leader, category, wind, is_foggy, time_based), stretch)
                for time, leader, *_ in frozen[-6:]
            ]
            time = max([now, target, *behind])
            if time > now + 600:
                break
            frozen.append((time, waiting.pop(0)[1], wind, is_foggy, stretch))
        now += 60
    return [(time, *spacing) for time, _, *spacing in frozen]


def spacing_of(row):
    return Fraction(row["headwind"]), row["low_visibility"] == "1", Fraction(row["stretch"])


def needed_gap(summary, leader, follower):
    """Between two rows of landings.csv or takeoffs.csv, by the follower's own columns."""
    wind, is_foggy, stretch = spacing_of(follower)
    rules, names = summary.get("departure_rules"), summary["separation"]["categories"]
    pair = "_".join("landing" if "landing" in row else "takeoff" for row in (leader, follower))
    if pair == "landing_landing":
        gap = landing_gap(leader["category"], follower["category"], wind, is_foggy)
    elif pair == "takeoff_takeoff":
        wake = rules["wake"][names.index(leader["category"])][names.index(follower["category"])]
        gap = max(
            wake, rules["same_route" if leader["route"] == follower["route"] else "diverging"], 120 * is_foggy
        )
    else:
        gap = OCCUPANCY[leader["category"]] if pair == "landing_takeoff" else rules["before_landing"]
    if leader["runway"] != follower["runway"]:
        links = [
            link
            for link in summary["between_runways"]
            if {*link["runways"]} == {leader["runway"], follower["runway"]}
        ]
        between = links[0][pair] if links else 0
        gap = gap if between == "same" else between or 0
    return stretched(gap, stretch)


def time_of(row):
    return int(row.get("landing") or row["takeoff"])


def spare_seconds(summary, rows):
    """For each movement but a day's first, by how much it is clear of those ahead of it."""
    days = collections.defaultdict(list)
    for row in rows:
        if row["delay"]:
            days[row["policy"], row["day"]].append(row)
    for flown in days.values():
        flown.sort(key=time_of)
        for place, row in enumerate(flown[1:], 1):
            ahead = flown[max(0, place - 8) : place]
            # Either of two in the same second may have led.
            yield min(
                time_of(row) - time_of(other) - needed_gap(summary, other, row)
                if time_of(other) < time_of(row)
                else -min(needed_gap(summary, other, row), needed_gap(summary, row, other))
                for other in ahead
            )
