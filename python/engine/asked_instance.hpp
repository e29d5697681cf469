#pragma once

#include "scheduler/policies/policy.hpp"

namespace arrivalsim {

/// What Python knows as `_scheduler.Instance`.
struct AskedInstance : Instance {
  Occasion occasion = {};

  [[nodiscard]] std::int64_t id_of(std::size_t index) const {
    return occasion.ids.empty() ? static_cast<std::int64_t>(index) + 1 : occasion.ids[index];
  }
};

}  // namespace arrivalsim
