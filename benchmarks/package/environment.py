"""Steps a second of the Gymnasium environment, beside one in plain Python that does the same work."""

import time
from typing import Any

import gymnasium
import numpy as np
import yaml
from program import DAY

import arrivalsim
from arrivalsim.gym import FEATURES, Observation

DAYS = 20
ROUNDS = 5
SHOWN = 32
TICK, HORIZON, FREEZE, MAX_DELAY, DIVERSION_DELAY = 60, 1800, 600, 2700, 5400


class PlainEnv(gymnasium.Env[Observation, Any]):
    """Arrivals on one runway with no uncertainty, as a paper's own simulator might have them.

    It is given each day's flights, and so is spared the drawing of them. It has no order to fall back on.
    """

    def __init__(self, days: list[list[tuple[int, int]]], separation: list[list[int]]) -> None:
        self.days, self.separation = days, separation
        self.gap_minutes = np.array(separation, np.float32) / 60
        self.observation_space = gymnasium.spaces.Dict(
            aircraft=gymnasium.spaces.Box(-1e6, 1e6, (SHOWN, len(FEATURES))),
            gaps=gymnasium.spaces.Box(0, 1e6, (SHOWN, SHOWN)),
        )  # type: ignore[assignment]
        self.action_space = gymnasium.spaces.Box(-1, 1, (SHOWN,))

    def reset(self, *, seed: int | None = None, options: Any = None) -> tuple[Observation, dict[str, Any]]:
        self.unseen = self.days[options["day"] - 1][::-1]
        self.open: list[tuple[int, int]] = []
        self.last: tuple[int, int] | None = None
        self.now, self.cost = 0, 0
        self.next_tick()
        return self.observe(), {"cost": 0}

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        before = self.cost
        order = np.argsort(action[: len(self.open)], kind="stable").tolist()
        flights = [self.open[index] for index in order] + self.open[SHOWN:]
        times = self.soonest(flights)
        late = [flight for flight, at in zip(flights, times) if at > flight[0] + MAX_DELAY]
        if late:
            self.divert(late[0])
        else:
            self.fly(flights, times)
        return self.observe(), before - self.cost, not self.open, False, {"cost": self.cost}

    def fly(self, flights: list[tuple[int, int]], times: list[int]) -> None:
        """Until the open flights change, since only then is there a new order to ask for."""
        count, unseen = len(self.open), len(self.unseen)
        while True:
            for flight, at in zip(flights, times):
                if at > self.now + FREEZE:
                    break
                self.open.remove(flight)
                self.last, self.cost = (at, flight[1]), self.cost + (at - flight[0]) ** 2
            self.next_tick()
            if (len(self.open), len(self.unseen)) != (count, unseen):
                return

    def next_tick(self) -> None:
        self.now += TICK
        if self.unseen and not self.open:
            self.now = max(self.now, -((HORIZON - self.unseen[-1][0]) // TICK) * TICK)
        while self.unseen and self.unseen[-1][0] - HORIZON <= self.now:
            self.open.append(self.unseen.pop())

    def divert(self, flight: tuple[int, int]) -> None:
        self.open.remove(flight)
        self.cost += DIVERSION_DELAY**2

    def behind(self, leader: tuple[int, int] | None, target: int, category: int) -> int:
        return max(target, self.now, leader[0] + self.separation[leader[1]][category] if leader else target)

    def soonest(self, flights: list[tuple[int, int]]) -> list[int]:
        times, leader = [], self.last
        for target, category in flights:
            leader = self.behind(leader, target, category), category
            times.append(leader[0])
        return times

    def observe(self) -> Observation:
        shown, now = self.open[:SHOWN], self.now
        aircraft, gaps = np.zeros((SHOWN, len(FEATURES)), np.float32), np.zeros((SHOWN, SHOWN), np.float32)
        if shown:
            aircraft[: len(shown)] = [
                (
                    1,
                    kind,
                    0,
                    -1,
                    0,
                    1,
                    (self.behind(self.last, target, kind) - now) / 60,
                    (target - now) / 60,
                    (target + MAX_DELAY - now) / 60,
                    (at - now) / 60,
                )
                for (target, kind), at in zip(shown, self.soonest(shown))
            ]
            kinds = [kind for _, kind in shown]
            gaps[: len(shown), : len(shown)] = self.gap_minutes[kinds][:, kinds]
        return {"aircraft": aircraft, "gaps": gaps}


def play(env: gymnasium.Env[Observation, Any]) -> tuple[float, int, list[float]]:
    """The seconds, the steps, and each day's cost."""
    action, steps, costs = np.linspace(-1, 1, SHOWN, dtype=np.float32), 0, []
    start = time.perf_counter()
    for day in range(1, DAYS + 1):
        env.reset(options={"day": day})
        is_over = False
        while not is_over:
            _, _, is_over, _, info = env.step(action)
            steps += 1
        costs.append(info["cost"])
    return time.perf_counter() - start, steps, costs


def main() -> None:
    scenario = yaml.safe_load(DAY.read_text())
    run = arrivalsim.run(scenario, ["fcfs"], landings=True, days=DAYS)
    table, landings = run.summary["separation"], run.landings
    assert landings is not None
    days = [
        list(zip(day.target, map(table["categories"].index, day.category)))
        for _, day in landings.groupby("day")
    ]
    gymnasium.register("Plain-v0", entry_point=PlainEnv)  # type: ignore[arg-type]
    envs = {
        "arrivalsim": gymnasium.make("arrivalsim/Runway-v0", scenario=scenario),
        "plain Python": gymnasium.make("Plain-v0", days=days, separation=table["seconds"]),
    }
    rates = dict.fromkeys(envs, 0.0)
    # Alternately, so that a drift in the machine's speed meets both alike.
    for turn in range(ROUNDS):
        for name, env in envs.items():
            seconds, steps, costs = play(env)
            assert costs == list(run.days.cost), f"{name} does not give the days of fcfs"
            rates[name] = max(rates[name], steps / seconds)
            if turn == ROUNDS - 1:
                print(f"{name}: {steps / DAYS:.0f} steps a day, {rates[name]:,.0f} a second")
    print(f"{rates['arrivalsim'] / rates['plain Python']:.1f} times as many")


if __name__ == "__main__":
    main()
