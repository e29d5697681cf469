#pragma once

#include <functional>

#include "python/engine/asked_instance.hpp"
#include "python/engine/channel.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// Flies the days that come over the `channel`, and passes each request for an order to the agent at its
/// other end. It ends the process once that is no longer the parent's, `caller`.
void serve_episodes(Scenario scenario, Channel& channel, int caller,
                    const std::function<void(const AskedInstance&)>& send_instance);

}  // namespace arrivalsim
