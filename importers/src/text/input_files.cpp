#include "planarflow/input_files.hpp"

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <set>

namespace planarflow {

struct InputFiles::List {
  std::mutex mutex;
  std::set<std::string> paths;
};

InputFiles::InputFiles() : list_(std::make_shared<List>()) {}

void InputFiles::note(const std::string& path) const {
  std::error_code is_no_file;
  const std::filesystem::path whole = std::filesystem::canonical(path, is_no_file);
  const std::scoped_lock lock(list_->mutex);
  list_->paths.insert(is_no_file ? path : whole.string());
}

void InputFiles::note_all(const InputFiles& others) const {
  if (others.list_ == list_) return;
  const std::scoped_lock lock(list_->mutex, others.list_->mutex);
  list_->paths.insert(others.list_->paths.begin(), others.list_->paths.end());
}

bool InputFiles::holds(const std::string& path) const {
  const std::scoped_lock lock(list_->mutex);
  return std::ranges::any_of(list_->paths, [&](const std::string& input) {
    std::error_code ignored;
    return input == path || std::filesystem::equivalent(input, path, ignored);
  });
}

}  // namespace planarflow
