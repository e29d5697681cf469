#include "sim/engine/kernel.hpp"

#include <simgrid/forward.h>  // SimGrid 3's version.h needs its macros.
#include <simgrid/version.h>

#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <simgrid/s4u/Semaphore.hpp>

#include <cmath>
#include <exception>
#include <string>
#include <vector>

namespace arrivalsim {
namespace {

namespace s4u = simgrid::s4u;

struct Platform {
  s4u::Engine* engine = nullptr;
  s4u::Host* host = nullptr;
};

Platform make_platform() {
  static std::vector<std::string> words{
      "arrivalsim", "--log=root.thres:critical", "--cfg=debug/verbose-exit:no",
#ifdef __SANITIZE_ADDRESS__
      "--cfg=contexts/factory:thread",  // AddressSanitizer cannot follow a switch of stacks.
#endif
  };
  static std::vector<char*> arguments(words.size() + 1);
  for (std::size_t index = 0; index < words.size(); ++index) arguments[index] = words[index].data();
  int count = static_cast<int>(words.size());
  Platform platform;
  platform.engine = new s4u::Engine(&count, arguments.data());  // It lasts as long as the process.
#if SIMGRID_VERSION >= 40000
  // From 4.0 on the engine has a root zone of its own, and it aborts if it is given another.
  s4u::NetZone* const zone = platform.engine->get_netzone_root();
  platform.host = zone->add_host("airport", 1.0);
#else
  s4u::NetZone* const zone = s4u::create_empty_zone("airspace");
  platform.host = zone->create_host("airport", 1.0);
#endif
  zone->seal();
  return platform;
}

const Platform& platform() {
  static const Platform only = make_platform();
  return only;
}

}  // namespace

void start_actor(const char* name, const std::function<void()>& body) {
#if SIMGRID_VERSION >= 40000
  s4u::Engine::add_actor(name, platform().host, body);
#else
  s4u::Actor::create(name, platform().host, body);
#endif
}

void run_actors(const std::function<void()>& main) {
  std::exception_ptr failure;
  start_actor("traffic", [&] {
    try {
      main();
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
  });
  platform().engine->run();
  if (failure) std::rethrow_exception(failure);
}

void DayClock::begin_day(Seconds first) {
  midnight_ = std::floor(s4u::Engine::get_clock()) + 1 - static_cast<double>(first.count());
}

Seconds DayClock::now() const {
  return Seconds{static_cast<std::int64_t>(std::floor(s4u::Engine::get_clock() - midnight_))};
}

// Quarters of a second are exact in a double, so phases keep their order however long the run.
double DayClock::time_until(Seconds time, Phase phase) const {
  return midnight_ + static_cast<double>(time.count()) + 0.25 * static_cast<int>(phase) -
         s4u::Engine::get_clock();
}

void DayClock::sleep_until(Seconds time, Phase phase) const {
  if (const double seconds = time_until(time, phase); seconds > 0) s4u::this_actor::sleep_for(seconds);
}

struct Semaphore::InSimGrid {
  s4u::SemaphorePtr posts = s4u::Semaphore::create(0);
};

Semaphore::Semaphore() : inner_(std::make_unique<InSimGrid>()) {}
Semaphore::~Semaphore() = default;

void Semaphore::post() { inner_->posts->release(); }
void Semaphore::wait() { inner_->posts->acquire(); }

void Semaphore::wait_for(double seconds) {
  if (seconds > 0) inner_->posts->acquire_timeout(seconds);
}

}  // namespace arrivalsim
