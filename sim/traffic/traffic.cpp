#include "sim/traffic/traffic.hpp"

#include <algorithm>
#include <numeric>

namespace arrivalsim {

void bring_traffic(const Day& day, Seconds tick, const DayClock& clock, Radar& radar) {
  const ByFlight<Flight>& flights = day.flights;
  std::vector<FlightIndex> by_sighting(flights.size());
  std::iota(by_sighting.begin(), by_sighting.end(), FlightIndex{});
  if (!std::ranges::is_sorted(flights, {}, &Flight::known_from)) {
    std::ranges::stable_sort(by_sighting, {}, [&](FlightIndex index) { return flights[index].known_from; });
  }

  // With exact estimates there is nothing to revise, so the flights are posted an hour at a time.
  const Seconds batch = day.eta_errors.empty() ? std::chrono::hours{1} : Seconds{1};
  std::vector<FlightIndex> inexact;
  auto unseen = by_sighting.begin();
  for (Seconds now = round_up(flights[*unseen].known_from, tick);; now = radar.posted_until) {
    clock.sleep_until(now, Phase::new_flights);
    for (; unseen != by_sighting.end() && flights[*unseen].known_from < now + batch; ++unseen) {
      const Flight& flight = flights[*unseen];
      const auto tie_rank = day.eta_errors.empty() ? static_cast<std::uint32_t>(*unseen) : flight.policy_id;
      radar.sightings.push_back({flight.known_from, *unseen, flight.kind, day.own_window(flight),
                                 flight.runway, flight.policy_id, tie_rank});
      inexact.push_back(*unseen);
    }
    std::erase_if(inexact, [&](FlightIndex index) {
      radar.estimates[index] = day.estimate(flights[index], now);
      return day.eta_errors.empty() || now >= flights[index].target;
    });
    radar.all_posted = unseen == by_sighting.end();
    if (radar.all_posted && inexact.empty()) return;
    radar.posted_until = inexact.empty() ? round_up(flights[*unseen].known_from, tick) : now + tick;
  }
}

}  // namespace arrivalsim
