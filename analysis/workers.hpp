#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

namespace arrivalsim {

/// Appends the result of the task of that number to the bytes.
using Task = std::function<void(std::size_t, std::string&)>;

/// Runs in each worker: it sets up, and hands its Task to the function that it is given.
using WorkerMain = std::function<void(const std::function<void(const Task&)>&)>;

/// Does tasks 0 to `count` − 1 in up to `jobs` forked processes, and passes their results to `consume` in
/// order, until it returns false. Workers run only a few megabytes ahead, so memory stays flat.
///
/// Throws Interrupted on Ctrl-C or SIGTERM, and std::runtime_error if a worker throws or dies. No worker
/// outlives the call, nor the process.
void run_in_workers(std::size_t count, std::size_t jobs, const WorkerMain& worker_main,
                    const std::function<bool(std::string_view)>& consume);

/// The cores that this process may use, by its affinity and its control group's quota.
[[nodiscard]] std::size_t usable_cores();

}  // namespace arrivalsim
