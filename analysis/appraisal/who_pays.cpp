#include "analysis/appraisal/who_pays.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "analysis/appraisal/delay_bill.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

/// The flights of one operation that are in one group, over all the days of a run.
struct Burden {
  Json group;
  Operation operation{};
  double flights = 0, lost = 0, delay = 0;
};

/// Nothing where a run cannot be split that way.
using Burdens = std::optional<std::vector<Burden>>;

/// `figures` are those of a whole operation, or of an entry in one of its breakdowns.
Burden burden_in(const Json& figures, const Json& mean_delay, Json group, Operation operation) {
  const double flights = figures.at("flights");
  const double served = figures.contains("lost")
                            ? flights - figures["lost"].get<double>()
                            : figures.at(operation_columns[operation].served).get<double>();
  // Delays are whole seconds, so this is their exact sum.
  const double delay = mean_delay.is_null() ? 0 : std::round(mean_delay.get<double>() * served);
  return {std::move(group), operation, flights, flights - served, delay};
}

/// From the breakdown `by_KEY`, or for "operation" from the totals. An operation without that breakdown is
/// one group with no name.
Burdens burdens_by(const std::string& key, const Json& policy) {
  std::vector<Burden> burdens;
  bool is_split = false;
  for (const Operation operation : both_operations) {
    const Json::json_pointer pointer(operation_fields[operation].pointer);
    if (!policy.contains(pointer) || policy[pointer].at("flights") == 0) continue;
    const Json& figures = policy[pointer];
    const auto list = figures.find("by_" + key);
    is_split = is_split || key == "operation" || list != figures.end();
    if (list == figures.end()) {
      burdens.push_back(burden_in(figures, figures.at("delay").at("mean"),
                                  key == "operation" ? Json(plural_name(operation)) : Json(), operation));
      continue;
    }
    if (list->is_null()) return std::nullopt;
    for (const Json& entry : *list) {
      if (entry.at("flights") > 0)
        burdens.push_back(burden_in(entry, entry.at("mean_delay"), entry.at(key), operation));
    }
  }
  return is_split ? Burdens(std::move(burdens)) : std::nullopt;
}

/// By which the two sides' groups are matched.
Json matching_key(const Json& group) {
  return group.is_string() ? Json(folded(group.get<std::string>())) : group;
}

/// The `later` policy's flights under the categories that their types have in the `first`.
Burdens burdens_by_first_category(const Json& first, const Json& later) {
  std::map<Json, Json> categories;
  for (const char* list : {"/by_type", "/departures/by_type"}) {
    for (const Json& entry : first.value(Json::json_pointer(list), Json())) {
      if (!entry.at("category").is_null()) categories[matching_key(entry.at("type"))] = entry["category"];
    }
  }
  Burdens burdens = burdens_by("type", later);
  if (!burdens) return std::nullopt;
  for (Burden& burden : *burdens) {
    const auto category = categories.find(matching_key(burden.group));
    if (category == categories.end()) return std::nullopt;
    burden.group = category->second;
  }
  return burdens;
}

/// Both sides' burdens in one group.
struct GroupChange {
  Json group;
  std::array<ByOperation<Burden>, 2> sides{};
};

std::vector<GroupChange> matched(const std::vector<Burden>& first, const std::vector<Burden>& later) {
  std::vector<GroupChange> changes;
  std::map<Json, std::size_t> places;
  for (const std::vector<Burden>* side : {&first, &later}) {
    for (const Burden& burden : *side) {
      const auto [place, is_new] = places.emplace(matching_key(burden.group), changes.size());
      if (is_new) changes.push_back({burden.group});
      Burden& sum = changes[place->second].sides[side == &first ? 0 : 1][burden.operation];
      sum.flights += burden.flights;
      sum.lost += burden.lost;
      sum.delay += burden.delay;
    }
  }
  return changes;
}

Json changes_json(const std::string& key, std::vector<GroupChange> changes, const Json& first,
                  const Json& later) {
  const auto per_day = [](const ByOperation<Burden>& side, const ByOperation<BillRates>& rates,
                          const Json& run) {
    double sum = 0;
    for (const Operation operation : both_operations)
      sum += side[operation].delay * rates[operation].second + side[operation].lost * rates[operation].loss;
    return sum / run.at("days").get<double>();
  };
  const auto flights = [](const GroupChange& change) {
    return change.sides[0][Operation::arrival].flights + change.sides[0][Operation::departure].flights;
  };
  if (key == "hour") std::ranges::sort(changes, {}, &GroupChange::group);
  if (key == "airline") std::ranges::stable_sort(changes, std::greater{}, flights);
  Json list = Json::array();
  for (const GroupChange& change : changes)
    list.push_back(
        {{key, change.group}, {"flights_per_day", flights(change) / first.at("days").get<double>()}});
  for (const Bill& bill : bills) {
    const auto before = rates_of(bill, first);
    const auto after = rates_of(bill, later);
    if (!before || !after) continue;
    for (std::size_t group = 0; group < changes.size(); ++group) {
      const auto& [was, is] = changes[group].sides;
      list[group][bill.change.value] = per_day(is, *after, later) - per_day(was, *before, first);
    }
  }
  return list;
}

}  // namespace

Json who_pays(const PolicyInRun& first, const PolicyInRun& later) {
  const Json::json_pointer categories("/separation/categories");
  const bool has_other_scheme = first.summary.at(categories) != later.summary.at(categories);
  Json lists;
  for (const std::string key : {"operation", "category", "hour", "airline"}) {
    const Burdens before = burdens_by(key, first.policy);
    const Burdens after = key == "category" && has_other_scheme
                              ? burdens_by_first_category(first.policy, later.policy)
                              : burdens_by(key, later.policy);
    lists["by_" + key] =
        before && after ? changes_json(key, matched(*before, *after), first.summary, later.summary) : Json();
  }
  return lists;
}

void add_who_pays(Json& summary) {
  const Json& policies = summary.at("policies");
  Json list = Json::array();
  for (std::size_t policy = 1; policy < policies.size(); ++policy) {
    list.emplace_back(Json{{"policy", policies[policy].at("name")}, {"baseline", policies[0].at("name")}})
        .update(who_pays({policies[0], summary}, {policies[policy], summary}));
  }
  summary["who_pays"] = std::move(list);
}

}  // namespace arrivalsim
