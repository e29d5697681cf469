#include "scenarios/sections/condition_section.hpp"

#include <set>

#include "scenarios/timetable/time_text.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

Form<std::map<std::string, double>> factors_form(const Form<double>& factor) {
  const auto read = [=](const Field& field, std::map<std::string, double>& factors, const Names& categories) {
    for (const Field& member : field.members()) {
      const std::optional<std::string> date = as_iso_date(member.key());
      if (!date) member.fail("is not a date; write it as 2019-03-01");
      if (factors.contains(*date)) member.fail("repeats the date " + *date);
      factor.read(member, factors[*date], categories);
    }
  };
  const auto write = [](const std::map<std::string, double>& factors, const Names&) {
    YamlPairs pairs;
    for (const auto& [date, value] : factors) pairs.emplace_back(date, yaml_number(value));
    return pairs.empty() ? std::string() : yaml_map(pairs, Layout::block);
  };
  return {read, write, form::schema_of_map(factor.schema)};
}

}  // namespace

Form<Conditions> conditions_form() {
  const Form<double> factor = form::number(least_stretch, most_stretch);
  const Form<Pressure> pressure =
      KeyTable<Pressure>{{Key("stretch", &Pressure::stretch, factor,
                              "Takes the place of conditions.stretch while the queue is long.")
                              .required(),
                          Key("queue", &Pressure::queue, form::whole<std::size_t>(1, 1000),
                              "How many flights waiting make it long.")
                              .by_default(std::to_string(Pressure::usual_queue))}}
          .form();
  return KeyTable<Conditions>{
      {Key("stretch", &Conditions::stretch, factor, "Multiplies every separation, those of departures too.")
           .by_default("1"),
       Key("by_date", &Conditions::by_date, factors_form(factor),
           "Multiplies them again on these dates of a timetable."),
       Key("pressure", &Conditions::pressure, pressure,
           "Spacing that tightens as the queue grows. The stretch above is then for no queue.")},
      {.layout = Layout::block}}
      .form();
}

std::optional<Warning> check_condition_dates(const Field& field, const Scenario& scenario) {
  if (scenario.conditions.by_date.empty()) return std::nullopt;
  const Field by_date = field.require("by_date");
  const Timetable* const timetable = any_timetable(scenario);
  if (timetable == nullptr || timetable->front().date.empty())
    by_date.fail("needs a timetable with dates; remove it to go by the stretch alone");
  std::set<std::string> unflown;
  for (const auto& [date, factor] : scenario.conditions.by_date) unflown.insert(date);
  for (const TimetableDay& day : *timetable) unflown.erase(day.date);
  if (unflown.empty()) return std::nullopt;
  return warning_at(by_date, fmt::format("the timetable lacks {} of these dates, first {}", unflown.size(),
                                         *unflown.begin()));
}

}  // namespace arrivalsim
