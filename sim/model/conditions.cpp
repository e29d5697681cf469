#include "sim/model/conditions.hpp"

#include <cmath>
#include <vector>

namespace arrivalsim {

// Add 1e-6 before rounding. Otherwise a factor written with 5 as its fifth decimal could round down.
Stretch::Stretch(double factor) : ten_thousandths_(std::llround(factor * unit + 1e-6)) {}

Separation Stretch::of(const Separation& table) const {
  if (*this == Stretch{}) return table;
  std::vector<std::vector<Seconds>> rows(table.size());
  for (Category leader = 0; leader < table.size(); ++leader) {
    for (Category follower = 0; follower < table.size(); ++follower)
      rows[leader].push_back(of(table(leader, follower)));
  }
  return {table.categories(), rows, max_runways};
}

double Conditions::factor_on(const std::string& date) const {
  const auto own = by_date.find(date);
  return own == by_date.end() ? 1 : own->second;
}

Stretch Conditions::least() const {
  double lowest = 1;
  for (const auto& [date, factor] : by_date) lowest = std::min(lowest, factor);
  return Stretch(std::min(stretch, in_a_queue()) * lowest);
}

}  // namespace arrivalsim
