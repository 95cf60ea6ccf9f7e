#include "planarflow/input_files.hpp"

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <set>
#include <vector>

namespace planarflow {
namespace {

/// GDAL reads /vsigzip/a.gz and /vsisubfile/0,a.csv from the files at their ends.
std::string_view file_behind(std::string_view path) {
  while (path.starts_with("/vsi") && !path.starts_with("/vsimem/")) {
    const std::size_t end = path.find(path.starts_with("/vsisubfile/") ? ',' : '/', 1);
    if (end == std::string_view::npos) break;
    path.remove_prefix(end + 1);
  }
  return path;
}

}  // namespace

struct InputFiles::List {
  std::mutex mutex;
  std::set<std::string> paths;
  std::set<std::shared_ptr<List>> others;
};

InputFiles::InputFiles() : list_(std::make_shared<List>()) {}

void InputFiles::note(const std::string& path) const {
  std::error_code is_no_file;
  const std::filesystem::path whole = std::filesystem::canonical(file_behind(path), is_no_file);
  const std::scoped_lock lock(list_->mutex);
  list_->paths.insert(is_no_file ? path : whole.string());
}

void InputFiles::note_all(const InputFiles& others) const {
  const std::scoped_lock lock(list_->mutex);
  if (others.list_ != list_) list_->others.insert(others.list_);
}

bool InputFiles::holds(const std::string& path) const {
  const auto leads_to = [&](const std::string& input) {
    std::error_code ignored;
    return input == path || std::filesystem::equivalent(input, path, ignored);
  };
  std::vector lists{list_};
  for (std::size_t i = 0; i < lists.size(); ++i) {
    List& list = *lists[i];
    const std::scoped_lock lock(list.mutex);
    if (std::ranges::any_of(list.paths, leads_to)) return true;
    for (const std::shared_ptr<List>& other : list.others) {
      if (std::ranges::count(lists, other) == 0) lists.push_back(other);
    }
  }
  return false;
}

}  // namespace planarflow
