#pragma once

#include <functional>
#include <utility>

#include "sim/engine/kernel.hpp"

namespace arrivalsim {

/// An actor that plays its role once each time it is started. It is kept from day to day, because creating an
/// actor takes as long as about a hundred switches between actors.
class ReusableActor {
 public:
  ReusableActor(const char* name, std::function<void()> role) : role_(std::move(role)) {
    start_actor(name, [this] {
      for (started_.wait(); role_; started_.wait()) {
        role_();
        finished_.post();
      }
      finished_.post();
    });
  }

  ~ReusableActor() {
    role_ = nullptr;
    start();
    join();
  }
  ReusableActor(const ReusableActor&) = delete;
  ReusableActor& operator=(const ReusableActor&) = delete;

  void start() { started_.post(); }
  /// Waits until the role has been played to its end.
  void join() { finished_.wait(); }

 private:
  std::function<void()> role_;
  Semaphore started_, finished_;
};

}  // namespace arrivalsim
