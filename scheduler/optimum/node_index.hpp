#pragma once

#include <tsl/robin_set.h>

#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

namespace arrivalsim {

/// Finds the nodes of one layer of a dynamic program. The nodes and their keys stay in the owner's array, and
/// this holds only their numbers, so that it is small enough for the cache.
class NodeIndex {
 public:
  /// Forgets every node, and makes room for about `expected`. Call it before any other member.
  void clear(std::size_t expected) {
    size_class_ = std::bit_width(expected | 7U);
    if (tables_.size() <= size_class_) tables_.resize(size_class_ + 1);
    const std::size_t buckets = std::size_t{2} << size_class_;
    if (Table& table = tables_[size_class_]; table.bucket_count() == buckets) {
      table.clear();
    } else {
      table = Table(buckets);
    }
  }

  /// The node with that `hash` for whose number `is_wanted` holds.
  template <class IsWanted>
  [[nodiscard, gnu::always_inline]] std::optional<std::uint32_t> find(std::uint64_t hash,
                                                                      IsWanted is_wanted) const {
    const Table& table = tables_[size_class_];
    const auto found = table.find(Search<IsWanted>{static_cast<std::uint32_t>(hash), is_wanted});
    return found == table.end() ? std::nullopt : std::optional(found->node);
  }

  /// For a node that `find` did not find.
  [[gnu::always_inline]] void add(std::uint64_t hash, std::size_t node) {
    tables_[size_class_].insert({static_cast<std::uint32_t>(hash), static_cast<std::uint32_t>(node)});
  }

 private:
  struct Entry {
    std::uint32_t hash = 0;
    std::uint32_t node = 0;
  };
  template <class IsWanted>
  struct Search {
    std::uint32_t hash = 0;
    IsWanted is_wanted;
  };
  struct Hash {
    std::size_t operator()(const auto& entry_or_search) const { return entry_or_search.hash; }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(const Entry& first, const Entry& second) const { return first.node == second.node; }
    template <class IsWanted>
    bool operator()(const Entry& entry, const Search<IsWanted>& search) const {
      return entry.hash == search.hash && search.is_wanted(entry.node);
    }
  };
  using Table = tsl::robin_set<Entry, Hash, Equal>;

  /// One for each power of two. Clearing takes as long as a table is large, so a narrow layer must not
  /// inherit the table of a wide one.
  std::vector<Table> tables_;
  std::size_t size_class_ = 0;
};

}  // namespace arrivalsim
