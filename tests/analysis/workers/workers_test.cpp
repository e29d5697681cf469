#include <gmock/gmock.h>

#include <csignal>

#include "analysis/workers/bytes.hpp"
#include "analysis/workers/worker_pool.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim::workers_test {
namespace {

using ::testing::_;
using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::HasSubstr;
using ::testing::Optional;
using ::testing::ThrowsMessage;

std::vector<std::size_t> run_tasks(std::size_t count, const std::function<void(std::size_t)>& side_effect) {
  std::vector<std::size_t> results;
  const Task task = [&](std::size_t index, std::string& bytes) {
    side_effect(index);
    put(bytes, index);
    bytes.append(index % 7 == 0 ? 3'000'000 : 10, 'x');
  };
  WorkerPool pool(count, 3, [&](const auto& serve) { serve(task); });
  while (auto bytes = pool.next()) results.push_back(take<std::size_t>(*bytes));
  return results;
}

TEST(Workers, ResultsComeInOrderWhateverTheirSize) {
  const std::vector<std::size_t> results = run_tasks(40, [](std::size_t) {});
  ASSERT_EQ(results.size(), 40U);
  for (std::size_t index = 0; index < results.size(); ++index) EXPECT_EQ(results[index], index);
}

TEST(Workers, AFailureOrADeathIsAnError) {
  const auto at_task_five = [](const std::function<void()>& mishap) {
    return [=] {
      run_tasks(20, [&](std::size_t index) {
        if (index == 5) mishap();
      });
    };
  };
  EXPECT_THAT(at_task_five([] { throw std::logic_error("five"); }),
              ThrowsMessage<std::runtime_error>("five"));
  EXPECT_THAT(at_task_five([] { raise(SIGKILL); }), ThrowsMessage<std::runtime_error>(HasSubstr("signal 9")));
  EXPECT_THAT(at_task_five([] { _exit(0); }), ThrowsMessage<std::runtime_error>(HasSubstr("ended early")));
}

TEST(Workers, AnErrorComesBackWithEveryField) {
  const Fault sent{{"a.yaml", 12, "planning.freeze", true},
                   "cause",
                   {{{"b.csv", 3}, "detail"}},
                   5,
                   "mine",
                   std::string("null \0 inside", 13),
                   KeptDays{4, 20, "out"}};
  try {
    run_tasks(1, [&](std::size_t) { throw Error(sent); });
    FAIL();
  } catch (const Error& error) {
    const Fault& got = error.fault();
    EXPECT_THAT(got.place, FieldsAre("a.yaml", 12, "planning.freeze", true));
    EXPECT_THAT(got, FieldsAre(_, "cause", ElementsAre(FieldsAre(FieldsAre("b.csv", 3, "", false), "detail")),
                               5, "mine", sent.thrown, Optional(FieldsAre(4, 20, "out"))));
  }
}

TEST(Interruption, IsForgottenOnceItsGuardHasGone) {
  const auto before = std::signal(SIGINT, SIG_DFL);
  {
    const InterruptionGuard outer;
    raise(SIGINT);
    const InterruptionGuard inner;
    EXPECT_THROW(InterruptionGuard::check(), Interrupted);
  }
  EXPECT_EQ(run_tasks(2, [](std::size_t) {}).size(), 2U);
  std::signal(SIGINT, before);
}

}  // namespace
}  // namespace arrivalsim::workers_test
