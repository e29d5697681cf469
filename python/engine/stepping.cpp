// The caller's side of an environment.

#include <nanobind/ndarray.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <cmath>

#include "python/engine/asked_instance.hpp"
#include "python/engine/bindings.hpp"
#include "python/engine/channel.hpp"
#include "python/engine/observation.hpp"

namespace arrivalsim {
namespace {

namespace nb = nanobind;

using Priorities = nb::ndarray<const double, nb::ndim<1>, nb::c_contig>;
using Table = nb::ndarray<float, nb::ndim<2>, nb::c_contig>;

void refuse_nan(std::span<const double> priorities) {
  const auto found = std::ranges::find_if(priorities, [](double priority) { return std::isnan(priority); });
  if (found != priorities.end())
    throw std::invalid_argument("the action has NaN at index " + std::to_string(found - priorities.begin()));
}

bool sleep_for_turn(Channel& channel) {
  const nb::gil_scoped_release others_may_run;
  return channel.sleep_for_turn();
}

nb::object answer_or_none(Channel& channel) {
  if (!channel.spin_for_turn() && !sleep_for_turn(channel)) return nb::none();
  const Channel::Header& header = *channel.header;
  return nb::make_tuple(header.cost, header.now, header.open_flights, header.is_day_over);
}

template <class Number>
void copy_numbers(const Py_buffer& from, std::span<double> to) {
  std::copy_n(static_cast<const Number*>(from.buf), to.size(), to.begin());
}

/// False, with nothing copied, unless it is the usual kind of action: an array of floats, of the right shape.
bool copy_action(nb::handle action, std::span<double> priorities) {
  Py_buffer view;
  if (PyObject_GetBuffer(action.ptr(), &view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) != 0) {
    PyErr_Clear();
    return false;
  }
  const std::string_view format =
      view.ndim == 1 && view.shape[0] == std::ssize(priorities) ? view.format : "";
  const bool fits = format == "f" || format == "d";
  if (fits) (format == "f" ? copy_numbers<float> : copy_numbers<double>)(view, priorities);
  PyBuffer_Release(&view);
  return fits;
}

void send(Channel& channel, Channel::Command command) {
  channel.header->command = command;
  channel.hand_over();
}

/// An array that keeps the channel alive.
template <auto Part>
auto shared_array(Channel& channel) {
  const auto part = channel.*Part;
  return nb::ndarray<nb::numpy, typename decltype(part)::value_type>(part.data(), {part.size()},
                                                                     nb::find(channel));
}

}  // namespace

void bind_stepping(nb::module_& module) {
  module.attr("FEATURES") =
      nb::tuple(nb::cast(std::vector(observed_features.begin(), observed_features.end())));
  module.attr("OBSERVED_LIMIT") = observed_limit;
  module.def("observe", [](const AskedInstance& instance, const Table& aircraft, const Table& gaps) {
    if (aircraft.shape(1) != observed_features.size() || gaps.size() != aircraft.shape(0) * aircraft.shape(0))
      throw std::invalid_argument("the arrays are not those of an observation");
    observe(instance, instance.occasion.now, {aircraft.data(), aircraft.size()}, {gaps.data(), gaps.size()});
  });
  module.def("order_by_priorities", [](const AskedInstance& instance, const Priorities& given) {
    const std::span priorities(given.data(), given.size());
    refuse_nan(priorities);
    return order_by_priorities(instance, priorities);
  });
  nb::class_<Channel>(module, "Channel")
      .def("__init__", [](Channel* made, int file,
                          std::size_t shown) { new (made) Channel(file, shown, Channel::Side::caller); })
      .def("aircraft", shared_array<&Channel::aircraft>)
      .def("gaps", shared_array<&Channel::gaps>)
      .def("begin_day",
           [](Channel& channel, std::uint64_t seed, std::uint64_t day) {
             channel.header->seed = seed;
             channel.header->day = day;
             send(channel, Channel::Command::begin_day);
           })
      .def("send_action",
           [](Channel& channel, nb::handle action) {
             if (!copy_action(action, channel.priorities)) return false;
             refuse_nan(channel.priorities);
             send(channel, Channel::Command::order);
             return true;
           })
      .def("ask_for_instance", [](Channel& channel) { send(channel, Channel::Command::send_instance); })
      .def("wait", answer_or_none);
}

}  // namespace arrivalsim
