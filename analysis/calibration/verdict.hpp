#pragma once

#include "analysis/calibration/date_factors.hpp"
#include "analysis/statistics/json.hpp"

namespace arrivalsim {

// What a calibration's figures mean, in words.

/// Of flights that are simulated and not scored, and of flights that the scenario's closures forbid.
[[nodiscard]] std::vector<std::string> doubts_about_flights(const ScenarioFile& file,
                                                            const ObservedDays& days);

/// Why the fit should not be believed. `validation` has its stretch and its scores.
[[nodiscard]] std::vector<std::string> doubts_about_fit(const Scenario& scenario, const ObservedDays& days,
                                                        const DateFactors& factors, const Json& validation);

/// Whether the blind scores on the held-out dates are good.
[[nodiscard]] bool can_forecast(const Json& validation);

/// One sentence on the held-out scores of `validation`.
[[nodiscard]] std::string verdict_sentence(const Json& validation);

}  // namespace arrivalsim
