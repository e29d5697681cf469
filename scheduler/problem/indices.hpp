#pragma once

#include <cassert>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

// Five things are counted from 0. Each has its own type, so that the compiler refuses one in place of
// another, as an argument or as a subscript. The installed headers use std::size_t for all of them.

namespace arrivalsim {

/// Which of a day's flights.
enum class FlightIndex : std::size_t {};
/// Which of an instance's aircraft. In a simulation those are only the flights that are open at one tick.
enum class AircraftIndex : std::size_t {};
/// Where in a landing order.
enum class Place : std::size_t {};
/// Which of a separation table's categories.
enum class CategoryIndex : std::size_t {};
/// Which of an instance's lanes. See lanes.hpp.
enum class LaneIndex : std::size_t {};

template <class Type>
concept IndexType = std::same_as<Type, FlightIndex> || std::same_as<Type, AircraftIndex> ||
    std::same_as<Type, Place> || std::same_as<Type, CategoryIndex> || std::same_as<Type, LaneIndex>;

template <IndexType Index>
[[nodiscard, gnu::always_inline]] constexpr std::size_t as_size(Index index) {
  return static_cast<std::size_t>(index);
}

template <IndexType Index>
[[gnu::always_inline]] constexpr Index operator+(Index index, std::size_t steps) {
  return Index{as_size(index) + steps};
}

template <IndexType Index>
[[gnu::always_inline]] constexpr Index operator-(Index index, std::size_t steps) {
  return Index{as_size(index) - steps};
}

/// The steps from `earlier` to `later`.
template <IndexType Index>
[[gnu::always_inline]] constexpr std::size_t operator-(Index later, Index earlier) {
  return as_size(later) - as_size(earlier);
}

template <IndexType Index>
[[gnu::always_inline]] constexpr Index& operator++(Index& index) {
  return index = index + 1;
}

template <IndexType Index>
[[gnu::always_inline]] constexpr Index& operator--(Index& index) {
  return index = index - 1;
}

/// The indices from `first` up to but not including `limit`, for a range-based loop.
template <IndexType Index, bool Backward = false>
struct IndexRange {
  struct Iterator {
    Index at;
    [[gnu::always_inline]] Index operator*() const { return Backward ? at - 1 : at; }
    [[gnu::always_inline]] void operator++() { Backward ? --at : ++at; }
    [[gnu::always_inline]] bool operator!=(const Iterator& other) const { return at != other.at; }
  };

  Index first, limit;

  [[nodiscard]] Iterator begin() const { return {Backward ? limit : first}; }
  [[nodiscard]] Iterator end() const { return {Backward ? first : limit}; }
  /// The same indices, from the last to the first.
  [[nodiscard]] IndexRange<Index, !Backward> reversed() const { return {first, limit}; }
};

template <IndexType Index>
[[nodiscard]] IndexRange<Index> between(Index first, Index limit) {
  assert(first <= limit);
  return {first, limit};
}

template <IndexType Index>
[[nodiscard]] IndexRange<Index> before(Index limit) {
  return {Index{}, limit};
}

/// A std::vector, std::array or std::span that only an `Index` can subscript.
template <IndexType Index, class List>
struct Indexed : List {
  using List::List;

  [[gnu::always_inline]] decltype(auto) operator[](Index index) {
    assert(index < limit());
    return List::operator[](as_size(index));
  }
  [[gnu::always_inline]] decltype(auto) operator[](Index index) const {
    assert(index < limit());
    return List::operator[](as_size(index));
  }

  /// One past the last index.
  [[nodiscard, gnu::always_inline]] Index limit() const { return Index{this->size()}; }
  [[nodiscard]] IndexRange<Index> indices() const { return before(limit()); }

  /// The values from `first` up to but not including `end`. Their indices start from 0 again.
  [[nodiscard]] auto slice(Index first, Index end) const {
    assert(first <= end && end <= limit());
    return Indexed<Index, std::span<const typename List::value_type>>(this->data() + as_size(first),
                                                                      end - first);
  }

  /// The iterator to that index.
  [[nodiscard]] auto position(Index index) { return this->begin() + static_cast<std::ptrdiff_t>(index); }
};

template <class Value>
using ByFlight = Indexed<FlightIndex, std::vector<Value>>;
template <class Value>
using ByAircraft = Indexed<AircraftIndex, std::vector<Value>>;
template <class Value>
using ByPlace = Indexed<Place, std::vector<Value>>;
template <class Value>
using ByCategory = Indexed<CategoryIndex, std::vector<Value>>;

}  // namespace arrivalsim
