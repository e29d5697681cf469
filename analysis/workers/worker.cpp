#include "analysis/workers/worker.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <system_error>
#include <utility>

#include "analysis/workers/bytes.hpp"
#include "analysis/workers/fault_bytes.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t batch_bytes = std::size_t{1} << 18U;
constexpr int pipe_bytes = 1 << 20;
/// How far a worker may run ahead of one that has a slow task.
constexpr std::size_t most_bytes_ahead = std::size_t{2} << 20U;

struct Header {
  /// A failure's bytes are its Fault. After anything but a result, nothing more comes.
  enum Kind : std::size_t { result, failure, farewell } kind = result;
  std::size_t task = 0;
  std::size_t size = 0;
};

/// Sends results in batches, so that the parent seldom takes a core from a worker.
class Outbox {
 public:
  explicit Outbox(int pipe) : pipe_(pipe) {}

  void send(Header::Kind kind, std::size_t task, std::string_view bytes) {
    put(batch_, Header{kind, task, bytes.size()});
    batch_ += bytes;
    const auto now = std::chrono::steady_clock::now();
    if (kind == Header::result && batch_.size() < batch_bytes && now - flushed_ < 20ms) return;
    std::fflush(nullptr);  // What a user's policy has printed.
    if (!write_all(pipe_, batch_)) _exit(1);
    batch_.clear();
    flushed_ = now;
  }

 private:
  int pipe_;
  std::string batch_;
  std::chrono::steady_clock::time_point flushed_;
};

[[noreturn]] void work(int pipe, std::atomic<std::size_t>& next_task, std::size_t count,
                       const WorkerMain& worker_main) {
  // Ctrl-C reaches the whole process group, and is the parent's to act on.
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGINT);
  sigprocmask(SIG_BLOCK, &blocked, nullptr);
  if (std::signal(SIGTERM, SIG_DFL) == SIG_IGN) std::signal(SIGTERM, SIG_IGN);

  Outbox outbox(pipe);
  std::size_t index = next_task++;
  try {
    worker_main([&](const Task& task) {
      for (std::string bytes; index < count; index = next_task++) {
        bytes.clear();
        task(index, bytes);
        outbox.send(Header::result, index, bytes);
      }
    });
    outbox.send(Header::farewell, count, {});
  } catch (const std::exception& error) {
    outbox.send(Header::failure, index, bytes_of_fault(fault_of(error)));
  }
  _exit(0);
}

Header header_at(const std::string& buffer, std::size_t offset) {
  std::string_view bytes = std::string_view(buffer).substr(offset);
  return take<Header>(bytes);
}

std::function<pid_t()>& fork_function() {
  static std::function<pid_t()> start = fork;
  return start;
}

}  // namespace

void fork_workers_with(std::function<pid_t()> start) { fork_function() = std::move(start); }

Worker::Worker(std::atomic<std::size_t>& next_task, std::size_t count, const WorkerMain& worker_main) {
  const auto fail = [] {
    throw std::system_error(errno, std::generic_category(), "cannot start a worker; try fewer --jobs");
  };
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail();
  pipe_ = Descriptor(ends[0]);
  const Descriptor sending(ends[1]);
  fcntl(sending.get(), F_SETPIPE_SZ, pipe_bytes);  // If it is refused, workers just wait more often.
  const pid_t parent = getpid();
  std::fflush(nullptr);
  process_ = fork_function()();
  if (process_ < 0) fail();
  if (process_ > 0) return;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  work(sending.get(), next_task, count, worker_main);
}

Worker::~Worker() {
  if (process_ > 0) stop();
}

int Worker::stop() {
  kill(process_, SIGKILL);
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  return status;
}

int Worker::pipe_to_watch() const {
  return finished_ || whole_ - begin_ > most_bytes_ahead ? -1 : pipe_.get();
}

void Worker::receive() {
  if (buffer_.size() - end_ < batch_bytes) {
    std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
    whole_ -= begin_;
    end_ -= std::exchange(begin_, 0);
    buffer_.resize(std::max(buffer_.size(), end_ + batch_bytes));
  }
  const ssize_t got = read(pipe_.get(), buffer_.data() + end_, buffer_.size() - end_);
  if (got <= 0) {
    const int status = stop();
    throw std::runtime_error(WIFSIGNALED(status) ? fmt::format("a worker process died of signal {} ({})",
                                                               WTERMSIG(status), strsignal(WTERMSIG(status)))
                                                 : fmt::format("a worker process ended early with status {}",
                                                               WEXITSTATUS(status)));
  }
  end_ += static_cast<std::size_t>(got);
  while (end_ - whole_ >= sizeof(Header)) {
    const Header header = header_at(buffer_, whole_);
    if (end_ - whole_ < sizeof(Header) + header.size) break;
    whole_ += sizeof(Header) + header.size;
    finished_ = header.kind != Header::result;
  }
}

std::optional<std::string_view> Worker::take_result(std::size_t task) {
  if (begin_ == whole_) return std::nullopt;
  const Header header = header_at(buffer_, begin_);
  if (header.task != task) return std::nullopt;
  const std::string_view bytes(buffer_.data() + begin_ + sizeof(Header), header.size);
  begin_ += sizeof(Header) + header.size;
  if (header.kind == Header::failure) throw Error(fault_in_bytes(bytes));
  return bytes;
}

}  // namespace arrivalsim
