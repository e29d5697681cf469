#include "sim/model/day.hpp"

#include <cmath>

namespace arrivalsim {

double Day::error_over(Seconds to_go) const {
  constexpr double reference_seconds = 1800;
  return static_cast<double>(eta_sd.count()) *
         std::sqrt(static_cast<double>(to_go.count()) / reference_seconds);
}

Seconds Day::estimate(const Flight& flight, Seconds now) const {
  if (eta_errors.empty() || now >= flight.target) return flight.target;
  const Seconds to_go =
      round_down(flight.target - Seconds{1}, estimate_interval) - round_down(now, estimate_interval);
  const Seconds estimate =
      flight.target + eta_errors[flight.first_error + static_cast<std::size_t>(to_go / estimate_interval)];
  const OwnWindow* const own = own_window(flight);
  if (own == nullptr) return estimate;
  // Whether the flight may still make its window is judged from the estimate, since the truth is not known.
  const bool may_be_in_time = own->latest && estimate > *own->latest &&
                              static_cast<double>((estimate - *own->latest).count()) <=
                                  1 + widest_error * error_over(std::max(estimate - now, estimate_interval));
  return std::max(may_be_in_time ? *own->latest : estimate, own->earliest.value_or(Seconds::min()));
}

const TimetableDay& date_of(const Timetable& timetable, std::size_t day) {
  return timetable[(day - 1) % timetable.size()];
}

std::string date_text(const Scenario& scenario, std::size_t day) {
  const Timetable* const dates = any_timetable(scenario);
  if (dates != nullptr && !dates->front().date.empty()) return date_of(*dates, day).date;
  return scenario.weather ? scenario.weather->date_of(day).date : std::string();
}

std::string flight_id(const Scenario& scenario, const Day& day, FlightIndex index) {
  const Flight& flight = day.flights[index];
  const Operation operation = flight.kind.operation;
  const auto* timetable = std::get_if<Timetable>(&scenario.traffic_of(operation)->source);
  if (timetable == nullptr)
    return (operation == Operation::arrival ? 'F' : 'D') + std::to_string(flight.first_come_place + 1);
  const std::string& id = date_of(*timetable, day.number).flights[flight.origin].id;
  return flight.serial == 0 ? id : id + '+' + std::to_string(flight.serial);
}

const TimetableFlight* listed_flight(const Scenario& scenario, const Day& day, FlightIndex index) {
  const Flight& flight = day.flights[index];
  const Timetable* const timetable = timetable_of(scenario, flight.kind.operation);
  return timetable != nullptr ? &date_of(*timetable, day.number).flights[flight.origin] : nullptr;
}

std::string_view flight_type(const Scenario& scenario, const Day& day, FlightIndex index) {
  const Flight& flight = day.flights[index];
  const Traffic& traffic = *scenario.traffic_of(flight.kind.operation);
  const auto type_in = [&](const Mix& mix) {
    return mix.types.empty() ? std::string_view() : mix.types[flight.type].name;
  };
  if (traffic.drawn_mix) return type_in(*traffic.drawn_mix);
  if (const TimetableFlight* const listed = listed_flight(scenario, day, index)) return listed->type;
  const auto& generated = std::get<GeneratedTraffic>(traffic.source);
  return type_in(generated.mix_of(generated.periods[flight.origin]));
}

}  // namespace arrivalsim
