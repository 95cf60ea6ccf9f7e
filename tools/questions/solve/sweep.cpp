#include "planarflow/sweep.hpp"

#include <mutex>
#include <optional>
#include <utility>

#include "core/scenario/scenario.hpp"
#include "planar/what_if.hpp"
#include "questions/solve/solved_question.hpp"

namespace planarflow {
namespace {

/// Nothing if `work` fails through a fault of the question. A failed check is a fault of ours, and
/// must be heard.
template <class Work>
auto unless_refused(Work work) -> decltype(work()) {
  try {
    return work();
  } catch (const Error& error) {
    if (error.fault() == Fault::failed_check) throw;
    return {};
  }
}

}  // namespace

// Whatever is refused on the way to a repair is left to `solve`. That has the right error, or a
// value after all, as where a closure bounds a flow that had no bound.
class Sweep::State {
 public:
  State(Dataset dataset, Question question)
      : dataset_(std::move(dataset)),
        question_{.from = std::move(question.from),
                  .to = std::move(question.to),
                  .options = {std::move(question.options.solver)},
                  .given = std::move(question.given),
                  .changes = std::move(question.changes),
                  .turns = question.turns},
        selector_(dataset_) {}

  std::optional<Value> by_repair(std::span<const Change> changes, const Progress& progress) {
    if (question_.options.solver != "auto") return std::nullopt;
    const std::scoped_lock lock(mutex_);
    if (!is_started_) base_ = unless_refused([&] { return solve_base(progress); });
    is_started_ = true;
    if (!base_) return std::nullopt;
    if (progress) progress("repairing", 0);
    const auto darts =
        unless_refused([&] { return as_dart_changes(base_->dataset, changes, selector_); });
    const std::optional<Capacity> amount = darts ? base_->trials.value_if(*darts) : std::nullopt;
    if (!amount) return std::nullopt;
    return Value{*amount, base_->dataset.decimals};
  }

  Value afresh(std::span<const Change> changes, const Progress& progress) const {
    Question question = question_;
    question.changes.insert(question.changes.end(), changes.begin(), changes.end());
    question.progress = progress;
    const Answer answer = solve(dataset_, question);
    return {answer.solution.value, answer.dataset.decimals, answer.is_exact};
  }

 private:
  /// The flow without a scenario's changes, and the dataset as the question leaves it.
  struct BaseFlow {
    explicit BaseFlow(const SolvedQuestion& base)
        : dataset(base.answer.dataset), trials(base.problem, base.solved) {}

    Dataset dataset;
    planar::ClosureTrials trials;
  };

  std::unique_ptr<BaseFlow> solve_base(const Progress& progress) const {
    Question question = question_;
    question.options.cut = planar::CutSide::quickest;
    Run run(dataset_, progress);
    return std::make_unique<BaseFlow>(solve_question(question, run));
  }

  const Dataset dataset_;
  const Question question_;

  std::mutex mutex_;  // For all that follows.
  TerminalSelector selector_;
  bool is_started_ = false;
  std::unique_ptr<BaseFlow> base_;
};

Sweep::Sweep(Dataset dataset, Question question)
    : state_(std::make_unique<State>(std::move(dataset), std::move(question))) {}

Sweep::~Sweep() = default;

Sweep::Value Sweep::value_with(std::span<const Change> changes, const Progress& progress) const {
  const std::optional<Value> repaired = state_->by_repair(changes, progress);
  return repaired ? *repaired : state_->afresh(changes, progress);
}

}  // namespace planarflow
