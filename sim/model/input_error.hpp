#pragma once

#include <stdexcept>

namespace arrivalsim {

/// A fault in what the user supplied. The message names the place, the cause and what would do:
/// `peak.yaml:12: planning.frezee: unknown key; did you mean "freeze"?`.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace arrivalsim
