#include "analysis/workers/worker_pool.hpp"

#include <poll.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <vector>

namespace arrivalsim {
namespace {

using Counter = std::atomic<std::size_t>;

std::shared_ptr<Counter> shared_counter() {
  void* const memory =
      mmap(nullptr, sizeof(Counter), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return {new (memory) Counter(0), [](Counter* counter) { munmap(counter, sizeof(Counter)); }};
}

std::string_view await_result(std::list<Worker>& workers, std::size_t task) {
  std::vector<pollfd> pipes;
  while (true) {
    InterruptionGuard::check();
    pipes.clear();
    for (Worker& worker : workers) {
      if (const auto result = worker.take_result(task)) return *result;
    }
    for (const Worker& worker : workers) pipes.push_back({worker.pipe_to_watch(), POLLIN, 0});
    poll(pipes.data(), pipes.size(), 100);  // The limit covers a signal that came just before.
    InterruptionGuard::check();
    auto pipe = pipes.begin();
    for (Worker& worker : workers) {
      if (pipe++->revents != 0) worker.receive();
    }
  }
}

}  // namespace

WorkerPool::WorkerPool(std::size_t count, std::size_t jobs, const WorkerMain& worker_main)
    : count_(count), next_task_(shared_counter()) {
  while (workers_.size() < std::min(jobs, count)) workers_.emplace_back(*next_task_, count, worker_main);
}

std::optional<std::string_view> WorkerPool::next() {
  if (handed_out_ == count_) return std::nullopt;
  return await_result(workers_, handed_out_++);
}

std::size_t usable_cores() {
  cpu_set_t allowed;
  double cores = sched_getaffinity(0, sizeof(allowed), &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN));
  double quota = 0;
  double period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period)
    cores = std::min(cores, std::ceil(quota / period));
  return static_cast<std::size_t>(std::max(1.0, cores));
}

}  // namespace arrivalsim
