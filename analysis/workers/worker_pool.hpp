#pragma once

#include <atomic>
#include <cstddef>
#include <list>
#include <memory>
#include <optional>
#include <string_view>

#include "analysis/workers/interruption.hpp"
#include "analysis/workers/worker.hpp"

namespace arrivalsim {

/// Does tasks 0 to `count` − 1 in up to `jobs` forked processes, and hands out their results in order.
/// Workers run only a few megabytes ahead, so memory stays flat. No worker outlives the pool, nor the
/// process.
class WorkerPool {
 public:
  WorkerPool(std::size_t count, std::size_t jobs, const WorkerMain& worker_main);

  /// The next task's result, which lasts until the next call, or nothing after the last.
  /// Throws Interrupted on Ctrl-C or SIGTERM, and std::runtime_error if a worker throws or dies.
  [[nodiscard]] std::optional<std::string_view> next();

 private:
  InterruptionGuard guard_;
  std::size_t count_;
  std::size_t handed_out_ = 0;
  /// The first task that no worker has taken. It is in memory that they share.
  std::shared_ptr<std::atomic<std::size_t>> next_task_;
  std::list<Worker> workers_;
};

/// The cores that this process may use, by its affinity and its control group's quota.
[[nodiscard]] std::size_t usable_cores();

}  // namespace arrivalsim
