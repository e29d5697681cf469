#pragma once

#include <string>
#include <string_view>

#include "scheduler/problem/errors.hpp"

// A fault on its way back from a worker, with every field.

namespace arrivalsim {

[[nodiscard]] std::string bytes_of_fault(const Fault& fault);
[[nodiscard]] Fault fault_in_bytes(std::string_view bytes);

}  // namespace arrivalsim
