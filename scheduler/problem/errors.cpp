#include "scheduler/problem/errors.hpp"

#include <utility>

namespace arrivalsim {
namespace {

std::string joined_by_colon(const std::string& first, const std::string& second) {
  return first.empty() || second.empty() ? first + second : first + ": " + second;
}

}  // namespace

std::string InputPlace::text() const {
  return joined_by_colon(line > 0 ? source + ':' + std::to_string(line) : source, key);
}

std::string Message::text() const { return joined_by_colon(place.text(), cause); }

std::string Fault::text() const {
  std::string text = thrown ? joined_by_colon(cause, *thrown) : cause;
  if (!policy.empty()) text = "policy \"" + policy + "\" " + text;
  if (day) text = "day " + std::to_string(*day) + ": " + text;
  text = joined_by_colon(place.text(), text);
  if (kept) {
    text += ". " + std::to_string(kept->days) + " of " + std::to_string(kept->wanted) + " days are kept in " +
            kept->folder + "; add --resume to go on from them";
  }
  for (const Message& detail : details) text += '\n' + detail.text();
  return text;
}

InputError::InputError(InputPlace place, std::string cause) : Error({std::move(place), std::move(cause)}) {}

InputError InputError::adding(const std::string& more) const {
  Fault longer = fault();
  longer.cause += more;
  return InputError(std::move(longer));
}

Fault fault_of(const std::exception& error) {
  const auto* const own = dynamic_cast<const Error*>(&error);
  return own != nullptr ? own->fault() : Fault{.cause = error.what()};
}

}  // namespace arrivalsim
