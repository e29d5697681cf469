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
/// The source has no rate for a business aircraft's taxiing. That is assumed, in a regional one's proportion.
constexpr ByFuelClass<Burn> class_burns{{{{}, {7.7, 3.2}, {19.9, 8.2}, {35.2, 11.7}, {85.2, 25.8}}}};

/// For an aircraft of unknown type in a category of any preset. Only the letters mean two things among them.
FuelClass usual_class(WakeScheme scheme, const std::string& category) {
  if (scheme == WakeScheme::faa_cwt) {
    if (category >= "G") return category == "G" ? FuelClass::regional : FuelClass::business;
    return category >= "E" ? FuelClass::narrow_body : FuelClass::wide_body;
  }
  if (category == "light" || category == "small" || category == "F") return FuelClass::business;
  if (category == "E") return FuelClass::regional;
  const bool is_narrow = category == "medium" || category == "large" || category == "D";
  return is_narrow ? FuelClass::narrow_body : FuelClass::wide_body;
}

std::int64_t in_thousandths(double number) { return std::llround(1000 * number); }

/// A rate that is `stated` for a category comes first, then that of the type, and then that of a preset's
/// category.
FuelRates rates_of(const SeparationSection& separation, const std::map<CategoryIndex, double>& stated,
                   double Burn::*phase) {
  FuelRates rates(separation.table.size());
  for (const CategoryIndex category : rates.indices()) {
    for (const FuelClass own : fuel_classes) {
      if (own == FuelClass::unknown && !separation.preset) continue;
      const FuelClass taken =
          own == FuelClass::unknown && separation.preset
              ? usual_class(separation.preset->wake_scheme, category_name(separation.table, category))
              : own;
      rates[category][own] = in_thousandths(class_burns[taken].*phase);
    }
  }
  for (const auto& [category, rate] : stated) rates[category].values.fill(in_thousandths(rate));
  return rates;
}

/// The first category in which some aircraft flies in that operation with no rate.
std::optional<std::string> category_without_rate(const Scenario& scenario, Operation operation,
                                                 const FuelRates& rates) {
  const Traffic* const traffic = scenario.traffic_of(operation);
  if (traffic == nullptr) return std::nullopt;
  for (const auto& [category, fuel_class] : aircraft_flown(*traffic)) {
    if (!rates[category][fuel_class]) return in_quotes(category_name(scenario.separation, category));
  }
  return std::nullopt;
}

ByCategory<ByFuelClass<std::int64_t>> weights_in_thousandths(const StatedWeights& stated,
                                                             const FuelRates& airborne) {
  ByCategory<ByFuelClass<std::int64_t>> weights(airborne.size());
  for (const CategoryIndex category : weights.indices()) {
    weights[category].values.fill(1000);
    for (const FuelClass own : fuel_classes) {
      if (const std::optional<std::int64_t> rate = airborne[category][own]; rate && stated.is_by_fuel)
        weights[category][own] =
            std::llround(static_cast<double>(*rate) / class_burns[FuelClass::narrow_body].airborne);
    }
  }
  for (const auto& [category, weight] : stated.by_category)
    weights[category].values.fill(in_thousandths(weight));
  return weights;
}

}  // namespace

Form<FuelSection> fuel_form() {
  const auto rates = form::for_some_categories(form::number(0, most_kg_a_minute));
  Form<FuelSection> fuel =
      KeyTable<FuelSection>{
          {Key("airborne", &FuelSection::airborne, rates,
               "For vectoring and holding, in kg a minute by category. Default: by each flight's type, or "
               "else its category."),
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
