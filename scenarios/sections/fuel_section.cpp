#include "scenarios/sections/fuel_section.hpp"

#include <cmath>

#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

constexpr double most_kg_a_minute = 10'000;
constexpr double most_category_weight = 1000;

/// In kg a minute, from EUROCONTROL's Standard Inputs for Economic Analyses, edition 10.
struct Burn {
  double airborne, taxi;
};
/// The source has no rate for taxiing. This one is assumed, in a regional aircraft's proportion.
constexpr Burn business{7.7, 3.2};
constexpr Burn regional{19.9, 8.2};
constexpr Burn narrow_body{35.2, 11.7};
constexpr Burn wide_body{85.2, 25.8};

/// For a category of any preset. No name means two things among them.
Burn usual_burn(const std::string& category) {
  if (category == "light" || category == "small" || category == "F") return business;
  if (category == "E") return regional;
  return category == "medium" || category == "large" || category == "D" ? narrow_body : wide_body;
}

std::int64_t in_thousandths(double number) { return std::llround(1000 * number); }

FuelRates rates_of(const SeparationSection& separation, const std::map<CategoryIndex, double>& stated,
                   double Burn::*usual) {
  FuelRates rates(separation.table.size());
  for (const CategoryIndex category : rates.indices()) {
    if (separation.preset)
      rates[category] = in_thousandths(usual_burn(category_name(separation.table, category)).*usual);
  }
  for (const auto& [category, rate] : stated) rates[category] = in_thousandths(rate);
  return rates;
}

/// The first category that flies in that operation and has no rate.
std::optional<std::string> category_without_rate(const Scenario& scenario, Operation operation,
                                                 const FuelRates& rates) {
  const Traffic* const traffic = scenario.traffic_of(operation);
  if (traffic == nullptr || std::isinf(highest_scale(*traffic))) return std::nullopt;
  const CategoryMix mix = category_mix(*traffic, rates.size());
  for (const CategoryIndex category : rates.indices()) {
    if (mix[category] > 0 && !rates[category]) return in_quotes(category_name(scenario.separation, category));
  }
  return std::nullopt;
}

ByCategory<std::int64_t> weights_in_thousandths(const StatedWeights& stated, const FuelRates& airborne) {
  ByCategory<std::int64_t> weights(airborne.size(), 1000);
  for (const CategoryIndex category : weights.indices()) {
    if (const std::optional<std::int64_t> rate = airborne[category]; rate && stated.is_by_fuel)
      weights[category] = std::llround(static_cast<double>(*rate) / narrow_body.airborne);
  }
  for (const auto& [category, weight] : stated.by_category) weights[category] = in_thousandths(weight);
  return weights;
}

}  // namespace

Form<FuelSection> fuel_form() {
  const auto rates = form::for_some_categories(form::number(0, most_kg_a_minute));
  Form<FuelSection> fuel =
      KeyTable<FuelSection>{
          {Key("airborne", &FuelSection::airborne, rates,
               "For vectoring and holding, in kg a minute by category."),
           Key("taxi", &FuelSection::taxi, rates, "For a departure's delay, in kg a minute by category.")}}
          .form();
  fuel.write = [write = fuel.write](const FuelSection& section, const Names& categories) {
    return section.airborne.empty() && section.taxi.empty() ? std::string() : write(section, categories);
  };
  return fuel;
}

Form<StatedWeights> weights_form() {
  const auto by_category = form::for_some_categories(form::number(0, most_category_weight));
  const auto read = [=](const Field& field, StatedWeights& weights, const Names& categories) {
    if (field.is_map()) return by_category.read(field, weights.by_category, categories);
    weights.is_by_fuel = field.choice({"fuel"}, "choice") == 0;
  };
  const auto write = [=](const StatedWeights& weights, const Names& categories) {
    return weights.is_by_fuel ? std::string("fuel") : by_category.write(weights.by_category, categories);
  };
  return {read, write,
          fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", form::schema_of_words({"fuel"}), by_category.schema)};
}

std::optional<Warning> settle_fuel(const Field& root, const SeparationSection& separation,
                                   const FuelSection& stated, const std::optional<StatedWeights>& weights,
                                   Scenario& scenario) {
  const ByOperation<FuelRates> rates{{rates_of(separation, stated.airborne, &Burn::airborne),
                                      rates_of(separation, stated.taxi, &Burn::taxi)}};
  const auto arriving = category_without_rate(scenario, Operation::arrival, rates[Operation::arrival]);
  const auto departing = category_without_rate(scenario, Operation::departure, rates[Operation::departure]);
  if (weights && weights->is_by_fuel && arriving) {
    root.require("planning")
        .require("weights")
        .fail(fmt::format("the category {} has no rate of fuel; give it one under fuel.airborne", *arriving));
  }
  if (weights && (weights->is_by_fuel || !weights->by_category.empty()))
    scenario.arrival_weights = weights_in_thousandths(*weights, rates[Operation::arrival]);
  if (!arriving && !departing) scenario.fuel = rates;
  if (scenario.fuel || (stated.airborne.empty() && stated.taxi.empty())) return std::nullopt;
  return warning_at(root.require("fuel"),
                    fmt::format("the category {} has no rate under {}, so the results have no fuel",
                                arriving.value_or(departing.value_or("")), arriving ? "airborne" : "taxi"));
}

}  // namespace arrivalsim
