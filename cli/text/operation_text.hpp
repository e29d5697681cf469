#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "analysis/statistics/leading_delay.hpp"

// What the tables of a run, a sweep and a comparison share.

namespace arrivalsim {

/// As "12.3 ± 4.5", after multiplying by `factor`.
[[nodiscard]] std::string with_margin(const Json& value, const Json& interval, bool with_sign,
                                      double factor = 1);

[[nodiscard]] std::string whole_text(const Json& value);

/// How the tables show one operation.
struct OperationText {
  Operation operation{};
  /// Whether they lead with the mean delay that counts lost flights.
  bool counts_losses = false;
  /// Its `lost_word`.
  std::string_view lost = {};

  [[nodiscard]] const OperationFields& fields() const { return operation_fields[operation]; }
  [[nodiscard]] const char* title() const {
    return operation == Operation::arrival ? "Arrivals" : "Departures";
  }
  [[nodiscard]] const Json& figures(const Json& policy) const {
    return policy[Json::json_pointer(fields().pointer)];
  }
  /// `run` is a summary, a sweep's point or a compared scenario.
  [[nodiscard]] bool is_in(const Json& run) const {
    return run["policies"][0].contains(Json::json_pointer(fields().pointer));
  }

  /// The columns from the mean delay to its change.
  [[nodiscard]] std::vector<std::string> delay_headings() const;
  /// Without a `comparison`, the change is the word `otherwise`.
  [[nodiscard]] std::vector<std::string> delay_cells(const Json& policy, const Json* comparison,
                                                     const char* otherwise = "baseline") const;
};

[[nodiscard]] bool any_has_departures(const Json& runs);

/// The operations that have a table. `between` are comparisons of one run with another.
[[nodiscard]] std::vector<OperationText> operations_in(const Json& runs, const Json& between = Json::array());

/// Says what the delays and the intervals are, and with an `objective` what the cost is.
void print_legend(const Json& runs, const std::vector<OperationText>& operations,
                  const std::string& objective = {});

}  // namespace arrivalsim
