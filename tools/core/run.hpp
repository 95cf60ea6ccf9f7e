#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "planarflow/ask.hpp"

namespace planarflow {
/// Reports to the context, and throws `Cancelled` once that asks for it. Empty if it can do
/// neither.
Progress progress_under(const Context& context);

/// One question while it is being answered. All that it learns on the way is kept here and not in
/// the dataset, which many runs may share.
class Run {
 public:
  Run(const Dataset& network, const Context& context, const InputFiles& files_read);
  /// For the typed functions, which promise that side files join the dataset's `files`.
  explicit Run(const Dataset& network, const Progress& own_progress = {})
      : Run(network, {.progress = own_progress}, network.files) {}

  /// Throws `Cancelled` if the caller has asked for that. Any thread may call it.
  void stop_if_asked() const;
  /// The progress of one step, from 0 to 1. For the caller's thread only, as is `progress`.
  std::function<void(double)> progress_of(std::string_view step) const;
  /// For a solver, which cannot tell how far it is. Empty if nobody listens.
  std::function<void()> poll(std::string_view step) const;

  TerminalSelector& selector();

  /// What is doubtful in the dataset and in the side files so far.
  std::vector<std::string> warnings() const;

  const Dataset& dataset;
  const Purpose purpose;
  const Progress progress;
  const InputFiles files;  ///< All that it has read, which none of its outputs replaces.
  Findings findings;       ///< In its side files.

 private:
  std::stop_token stop_;
  std::optional<TerminalSelector> selector_;
};

}  // namespace planarflow
