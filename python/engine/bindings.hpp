#pragma once

#include <nanobind/nanobind.h>

// The parts of the two extensions. The .pyi files in the package describe each function.

namespace arrivalsim {

/// Of `_scheduler`.
void bind_instance(nanobind::module_& module);
void bind_instance_state(nanobind::module_& module);
void bind_stepping(nanobind::module_& module);

}  // namespace arrivalsim
