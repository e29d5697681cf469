#pragma once

#include <sys/types.h>

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "analysis/store/files.hpp"

namespace arrivalsim {

/// Appends the result of the task of that number to the bytes.
using Task = std::function<void(std::size_t, std::string&)>;

/// Runs once in each worker. It sets up, and then calls `serve(task)`, which returns when no task is left.
using WorkerMain = std::function<void(const std::function<void(const Task&)>& serve)>;

/// Has every worker from now on started by `start`, which must act as fork() does. An interpreter that is to
/// go on in the workers needs to do the forking itself.
void fork_workers_with(std::function<pid_t()> start);

/// One forked process, as its parent sees it. It is killed when this goes, or when the parent dies.
class Worker {
 public:
  /// It takes tasks from `next_task`, which is in shared memory, until that reaches `count`.
  Worker(std::atomic<std::size_t>& next_task, std::size_t count, const WorkerMain& worker_main);
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  /// Its pipe, or -1 if it has finished or is far enough ahead.
  [[nodiscard]] int pipe_to_watch() const;

  /// Reads what the pipe holds. Throws if the worker has died.
  void receive();

  /// The result of that task, if it is the next that this worker has sent. It lasts until the next call.
  /// If the task threw, this throws an Error with the same fields.
  [[nodiscard]] std::optional<std::string_view> take_result(std::size_t task);

 private:
  int stop();

  pid_t process_ = 0;
  Descriptor pipe_;
  std::string buffer_;
  /// In `buffer_`: the first result not taken, the first not wholly received, and the end of what has come.
  std::size_t begin_ = 0;
  std::size_t whole_ = 0;
  std::size_t end_ = 0;
  bool finished_ = false;
};

}  // namespace arrivalsim
