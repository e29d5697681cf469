#pragma once

#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>

// Plain values as bytes, between processes of the same program. Never for files.

namespace arrivalsim {

template <typename Value>
void put(std::string& bytes, const Value& value) {
  static_assert(std::is_trivially_copyable_v<Value>);
  bytes.append(reinterpret_cast<const char*>(&value), sizeof(Value));
}

template <typename Value>
[[nodiscard]] Value take(std::string_view& bytes) {
  Value value;
  std::memcpy(&value, bytes.data(), sizeof(Value));
  bytes.remove_prefix(sizeof(Value));
  return value;
}

template <typename List>
void put_list(std::string& bytes, const List& list) {
  put(bytes, list.size());
  if (!list.empty())
    bytes.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof(list.front()));
}

template <typename List>
void take_list(std::string_view& bytes, List& list) {
  list.resize(take<std::size_t>(bytes));
  if (list.empty()) return;
  static_assert(std::is_trivially_copyable_v<typename List::value_type>);
  std::memcpy(static_cast<void*>(list.data()), bytes.data(), list.size() * sizeof(list.front()));
  bytes.remove_prefix(list.size() * sizeof(list.front()));
}

}  // namespace arrivalsim
