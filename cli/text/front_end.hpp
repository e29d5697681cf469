#pragma once

#include <functional>
#include <optional>
#include <string>

#include "analysis/statistics/json.hpp"
#include "analysis/studies/request.hpp"

namespace arrivalsim {

/// A program that runs the commands for its own users, as the Python package does. It takes the place of
/// standard error.
struct FrontEnd {
  Listener listener;
  /// Why the command failed, or has no answer.
  std::function<void(const Fault&)> fail;
  /// The JSON of a study that has ended. It comes before the command prints anything to standard output.
  std::function<void(const std::string&)> take_answer;
};

/// The one in charge, if there is one. Set it before `run_command_line`.
[[nodiscard]] std::optional<FrontEnd>& front_end();

/// Gives the front end, if there is one, what a study has returned.
void hand_over(const Json& answer);

}  // namespace arrivalsim
