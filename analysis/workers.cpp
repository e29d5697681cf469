#include "analysis/workers.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <list>
#include <system_error>
#include <utility>

#include "analysis/bytes.hpp"
#include "analysis/files.hpp"
#include "analysis/interruption.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

struct Header {
  std::size_t size = 0;
  /// The bytes are then the message.
  bool failed = false;
};

constexpr std::size_t batch_bytes = std::size_t{1} << 18U;
constexpr int pipe_bytes = 1 << 20;

/// Sends results in batches, so that the folding process seldom takes a core from a worker.
class Outbox {
 public:
  explicit Outbox(int pipe) : pipe_(pipe) {}

  void send(std::string_view bytes, bool failed) {
    put(batch_, Header{bytes.size(), failed});
    batch_ += bytes;
    if (batch_.size() >= batch_bytes || std::chrono::steady_clock::now() - flushed_ > 20ms) flush();
  }

  void flush() {
    if (!write_all(pipe_, batch_)) _exit(1);
    batch_.clear();
    flushed_ = std::chrono::steady_clock::now();
  }

 private:
  int pipe_;
  std::string batch_;
  std::chrono::steady_clock::time_point flushed_;
};

class Worker {
 public:
  /// It does tasks `first`, `first` + `stride` and so on.
  Worker(std::size_t first, std::size_t stride, std::size_t count, const WorkerMain& worker_main) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "cannot start a worker");
    pipe_ = Descriptor(ends[0]);
    const Descriptor sending(ends[1]);
    fcntl(sending.get(), F_SETPIPE_SZ, pipe_bytes);  // If it is refused, workers just wait more often.
    const pid_t parent = getpid();
    std::fflush(nullptr);
    process_ = fork();
    if (process_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
    if (process_ > 0) return;

    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(1);
    // Ctrl-C reaches the whole process group, and is the parent's to act on.
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigprocmask(SIG_BLOCK, &blocked, nullptr);
    std::signal(SIGTERM, SIG_DFL);
    Outbox outbox(sending.get());
    try {
      worker_main([&](const Task& task) {
        std::string bytes;
        for (std::size_t index = first; index < count; index += stride) {
          bytes.clear();
          task(index, bytes);
          outbox.send(bytes, false);
        }
        std::fflush(nullptr);
        outbox.flush();
      });
    } catch (const std::exception& error) {
      outbox.send(error.what(), true);
      outbox.flush();
    }
    _exit(0);
  }

  ~Worker() {
    if (process_ > 0) stop();
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  /// Its next result, which lasts until the next call.
  std::string_view receive() {
    std::string_view bytes = read(sizeof(Header));
    const auto header = take<Header>(bytes);
    bytes = read(header.size);
    if (header.failed) throw std::runtime_error(std::string(bytes));
    return bytes;
  }

 private:
  int stop() {
    kill(process_, SIGKILL);
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
    }
    process_ = 0;
    return status;
  }

  std::string_view read(std::size_t size) {
    InterruptionGuard::check();
    if (end_ - begin_ < size) {
      std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
      end_ -= std::exchange(begin_, 0);
      buffer_.resize(std::max({buffer_.size(), size, batch_bytes}));
    }
    while (end_ - begin_ < size) {
      pollfd wanted{pipe_.get(), POLLIN, 0};
      const int ready = poll(&wanted, 1, 100);
      InterruptionGuard::check();
      if (ready <= 0) continue;
      const ssize_t got = ::read(pipe_.get(), buffer_.data() + end_, buffer_.size() - end_);
      if (got <= 0) {
        const int status = stop();
        throw std::runtime_error(
            WIFSIGNALED(status)
                ? fmt::format("a worker process died of signal {} ({})", WTERMSIG(status),
                              strsignal(WTERMSIG(status)))
                : fmt::format("a worker process ended early with status {}", WEXITSTATUS(status)));
      }
      end_ += static_cast<std::size_t>(got);
    }
    return {buffer_.data() + std::exchange(begin_, begin_ + size), size};
  }

  pid_t process_ = 0;
  Descriptor pipe_;
  std::string buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

}  // namespace

void run_in_workers(std::size_t count, std::size_t jobs, const WorkerMain& worker_main,
                    const std::function<bool(std::string_view)>& consume) {
  const InterruptionGuard guard;
  jobs = std::min(jobs, count);
  std::list<Worker> workers;
  for (std::size_t first = 0; first < jobs; ++first) workers.emplace_back(first, jobs, count, worker_main);
  auto turn = workers.begin();
  for (std::size_t index = 0; index < count && consume(turn->receive()); ++index) {
    if (++turn == workers.end()) turn = workers.begin();
  }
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
