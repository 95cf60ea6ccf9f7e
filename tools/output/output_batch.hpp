#pragma once

#include <deque>
#include <functional>

#include "output/output_file.hpp"
#include "output/staged_files.hpp"

namespace planarflow {

/// The outputs of one run. They appear together on `commit`, or not at all.
class OutputBatch {
 public:
  /// For an output of any number of files. The result lives as long as the batch.
  StagedFiles& add(const Destination& destination) { return outputs_.emplace_back(destination); }
  /// For one of a single file, which `fill` writes.
  StagedFiles& add_file(const Destination& destination,
                        const std::function<void(OutputFile&)>& fill);
  /// For a database, whose commit cannot be undone. So it comes last, and there can be only one.
  void add_transaction(std::function<void()> commit) { commit_transaction_ = std::move(commit); }

  /// Runs that write to one folder take turns here, so each finds the other's outputs whole.
  void commit();

 private:
  std::deque<StagedFiles> outputs_;
  std::function<void()> commit_transaction_;
};

/// A batch of one file.
void write_file(const Destination& destination, const std::function<void(OutputFile&)>& fill);

}  // namespace planarflow
