#include "output/output_batch.hpp"

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <vector>

namespace planarflow {

StagedFiles& OutputBatch::add_file(const Destination& destination,
                                   const std::function<void(OutputFile&)>& fill) {
  StagedFiles& staged = add(destination);
  OutputFile file(staged.stage(destination.path), destination.path);
  fill(file);
  file.close();
  return staged;
}

void OutputBatch::commit() {
  std::vector<std::filesystem::path> homes;
  std::ranges::transform(outputs_, std::back_inserter(homes), &StagedFiles::home);
  const std::vector<LockFile> turn = lock_folders(homes);
  std::ranges::for_each(outputs_, &StagedFiles::prepare);
  const auto uninterrupted = postpone_abandoning();
  try {
    std::ranges::for_each(outputs_, &StagedFiles::move_out);
    if (commit_transaction_) commit_transaction_();
  } catch (...) {
    std::ranges::for_each(outputs_.rbegin(), outputs_.rend(), &StagedFiles::move_back);
    throw;
  }
}

void write_file(const Destination& destination, const std::function<void(OutputFile&)>& fill) {
  OutputBatch batch;
  batch.add_file(destination, fill);
  batch.commit();
}

}  // namespace planarflow
