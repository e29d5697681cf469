#pragma once

#include <functional>
#include <memory>
#include <type_traits>

namespace arrivalsim {

/// Owns `object`, which `destroy` deletes once the last copy of the pointer has gone.
[[nodiscard]] std::shared_ptr<const void> share_object(const void* object, void (*destroy)(const void*));

template <class Signature>
class Callback;

/// Takes the place of std::function in the tables of keys, which hold hundreds of lambdas. std::function
/// makes the compiler instantiate some twenty templates for each lambda, and this makes it instantiate three.
/// Copies share one lambda, so that must not be `mutable`.
template <class Result, class... Arguments>
class Callback<Result(Arguments...)> {
 public:
  Callback() = default;

  template <class Function>
  requires std::is_invocable_v<const Function&, Arguments...> Callback(Function function)
      : function_(share_object(new Function(function), destroy<Function>)), call_(call<Function>) {}

  explicit operator bool() const { return call_ != nullptr; }
  Result operator()(Arguments... arguments) const { return call_(function_.get(), arguments...); }

 private:
  template <class Function>
  static void destroy(const void* function) {
    delete static_cast<const Function*>(function);
  }

  template <class Function>
  static Result call(const void* function, Arguments... arguments) {
    const Function& callee = *static_cast<const Function*>(function);
    if constexpr (std::is_member_pointer_v<Function>) {
      return std::invoke(callee, arguments...);
    } else {
      return callee(arguments...);
    }
  }

  std::shared_ptr<const void> function_;
  Result (*call_)(const void*, Arguments...) = nullptr;
};

}  // namespace arrivalsim
