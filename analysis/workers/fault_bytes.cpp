#include "analysis/workers/fault_bytes.hpp"

#include "analysis/workers/bytes.hpp"

namespace arrivalsim {
namespace {

void put_message(std::string& bytes, const InputPlace& place, const std::string& cause) {
  put_list(bytes, place.source);
  put(bytes, place.line);
  put_list(bytes, place.key);
  put(bytes, place.is_flag);
  put_list(bytes, cause);
}

void take_message(std::string_view& bytes, InputPlace& place, std::string& cause) {
  take_list(bytes, place.source);
  place.line = take<std::size_t>(bytes);
  take_list(bytes, place.key);
  place.is_flag = take<bool>(bytes);
  take_list(bytes, cause);
}

}  // namespace

std::string bytes_of_fault(const Fault& fault) {
  std::string bytes;
  put_message(bytes, fault.place, fault.cause);
  put(bytes, fault.details.size());
  for (const Message& detail : fault.details) put_message(bytes, detail.place, detail.cause);
  put(bytes, fault.day.has_value());
  if (fault.day) put(bytes, *fault.day);
  put_list(bytes, fault.policy);
  put(bytes, fault.thrown.has_value());
  if (fault.thrown) put_list(bytes, *fault.thrown);
  put(bytes, fault.kept.has_value());
  if (fault.kept) {
    put(bytes, fault.kept->days);
    put(bytes, fault.kept->wanted);
    put_list(bytes, fault.kept->folder);
  }
  return bytes;
}

Fault fault_in_bytes(std::string_view bytes) {
  Fault fault;
  take_message(bytes, fault.place, fault.cause);
  fault.details.resize(take<std::size_t>(bytes));
  for (Message& detail : fault.details) take_message(bytes, detail.place, detail.cause);
  if (take<bool>(bytes)) fault.day = take<std::size_t>(bytes);
  take_list(bytes, fault.policy);
  if (take<bool>(bytes)) take_list(bytes, fault.thrown.emplace());
  if (take<bool>(bytes)) {
    KeptDays& kept = fault.kept.emplace();
    kept.days = take<std::size_t>(bytes);
    kept.wanted = take<std::size_t>(bytes);
    take_list(bytes, kept.folder);
  }
  return fault;
}

}  // namespace arrivalsim
