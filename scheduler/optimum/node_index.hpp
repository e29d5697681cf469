#pragma once

#include <tsl/robin_set.h>

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

namespace arrivalsim {

/// Finds the nodes of one layer of a dynamic program. The nodes and their keys stay in the owner's array, and
/// this holds only their numbers, so that it is small enough for the cache.
class NodeIndex {
 public:
  /// Forgets every node. It may come to hold about `expected`.
  void clear(std::size_t expected) {
    size_ = 0;
    size_class_ = std::bit_width(expected | few);
  }

  /// The node with that `hash` for whose number `is_wanted` holds.
  template <class IsWanted>
  [[nodiscard, gnu::always_inline]] std::optional<std::uint32_t> find(std::uint64_t hash,
                                                                      IsWanted is_wanted) const {
    const auto short_hash = static_cast<std::uint32_t>(hash);
    if (size_ <= few) {
      for (std::uint32_t node = 0; node < size_; ++node) {
        if (first_hashes_[node] == short_hash && is_wanted(node)) return node;
      }
      return std::nullopt;
    }
    const Table& table = tables_[size_class_];
    const auto found = table.find(Search<IsWanted>{short_hash, is_wanted});
    return found == table.end() ? std::nullopt : std::optional(found->node);
  }

  /// Adds the next node, which `find` did not find. Nodes are numbered from 0, in the order of these calls.
  [[gnu::always_inline]] void add(std::uint64_t hash) {
    if (size_ < few) {
      first_hashes_[size_++] = static_cast<std::uint32_t>(hash);
      return;
    }
    if (size_ == few) start_table();
    tables_[size_class_].insert({static_cast<std::uint32_t>(hash), size_++});
  }

 private:
  /// Most layers have no more nodes than this. Looking through them is quicker than keeping a hash table.
  static constexpr std::uint32_t few = 12;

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

  void start_table() {
    if (tables_.size() <= size_class_) tables_.resize(size_class_ + 1);
    Table& table = tables_[size_class_];
    if (const std::size_t buckets = std::size_t{2} << size_class_; table.bucket_count() == buckets) {
      table.clear();
    } else {
      table = Table(buckets);
    }
    for (std::uint32_t node = 0; node < few; ++node) table.insert({first_hashes_[node], node});
  }

  std::uint32_t size_ = 0;
  std::array<std::uint32_t, few> first_hashes_{};
  /// One for each power of two. Clearing takes as long as a table is large, so a narrow layer must not
  /// inherit the table of a wide one.
  std::vector<Table> tables_;
  std::size_t size_class_ = 0;
};

}  // namespace arrivalsim
