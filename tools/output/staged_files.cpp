#include "output/staged_files.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>

#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const fs::path& target, std::error_code error) {
  fail("{}: cannot be written: {}. Choose a folder that exists, has room and may be written to",
       target.string(), error.message());
}

[[noreturn]] void refuse_existing(const fs::path& target) {
  fail("{}: exists already. Add --overwrite to replace it, or choose another name",
       target.string());
}

std::error_code last_error() {
  return {errno, std::generic_category()};
}

void flush_to_disk(const fs::path& staged, const fs::path& target) {
  const int descriptor = open(staged.c_str(), O_RDONLY | O_CLOEXEC);
  const bool flushed = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
  const std::error_code error = last_error();
  if (descriptor >= 0) close(descriptor);
  if (!flushed) cannot_write(target, error);
}

/// Where the file system can, it also spares a file that has appeared since the last look.
void move_to(const fs::path& staged, const fs::path& target, Existing existing) {
  if (existing == Existing::refuse) {
    if (renameat2(AT_FDCWD, staged.c_str(), AT_FDCWD, target.c_str(), RENAME_NOREPLACE) == 0)
      return;
    if (errno == EEXIST) refuse_existing(target);
  }
  std::error_code error;
  fs::rename(staged, target, error);
  if (error) cannot_write(target, error);
}

}  // namespace

StagedFiles::StagedFiles(const Destination& destination)
    : destination_(destination), folder_(make_folder()) {}

HiddenFolder StagedFiles::make_folder() const {
  check_replaceable(destination_.path);
  try {
    return HiddenFolder(home());
  } catch (const fs::filesystem_error& error) {
    cannot_write(destination_.path, error.code());
  }
}

fs::path StagedFiles::beside(const fs::path& name) const {
  return fs::path(destination_.path).replace_filename(name);
}

void StagedFiles::check_replaceable(const fs::path& target) const {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(target, ignored);
  if (!fs::exists(status)) return;
  if (destination_.inputs.holds(target.string()))
    fail("{}: is an input of this run, which is never replaced. Choose another name",
         target.string());
  if (!fs::is_regular_file(status) && !fs::is_symlink(status)) {
    fail("{}: exists and is not a file. Choose another name", target.string());
  }
  if (destination_.existing == Existing::refuse) refuse_existing(target);
}

fs::path StagedFiles::stage(const fs::path& target) const {
  check_replaceable(target);
  return folder_.fresh() / target.filename();
}

void StagedFiles::outdate(const fs::path& old) {
  check_replaceable(old);
  if (destination_.existing == Existing::overwrite) outdated_.insert(old.filename());
}

void StagedFiles::prepare() {
  for (const auto& survey : surveys_) survey();
  for (const fs::path& staged : std::set<fs::path>(fs::directory_iterator(folder_.fresh()), {})) {
    const fs::path name = staged.filename();
    check_replaceable(beside(name));
    flush_to_disk(staged, beside(name));
    fresh_.insert(name);
    outdated_.erase(name);
  }
}

void StagedFiles::move_out() {
  for (const fs::path& name : outdated_) set_aside(name);
  for (const fs::path& name : fresh_) {
    if (destination_.existing == Existing::overwrite) {
      // With a second link the old file keeps its name until the new one takes it.
      std::error_code cannot_link;
      fs::create_hard_link(beside(name), folder_.replaced() / name, cannot_link);
      if (cannot_link) set_aside(name);
    }
    move_to(folder_.fresh() / name, beside(name), destination_.existing);
    moved_out_.push_back(name);
  }
}

void StagedFiles::set_aside(const fs::path& name) const {
  std::error_code error;
  if (!fs::exists(fs::symlink_status(beside(name), error))) return;
  fs::rename(beside(name), folder_.replaced() / name, error);
  if (error) cannot_write(beside(name), error);
}

void StagedFiles::move_back() const {
  std::error_code ignored;
  for (const fs::path& name : moved_out_) {
    if (!fs::exists(fs::symlink_status(folder_.replaced() / name, ignored)))
      fs::remove(beside(name), ignored);
  }
  for (const auto* names : {&fresh_, &outdated_}) {
    for (const fs::path& name : *names)
      fs::rename(folder_.replaced() / name, beside(name), ignored);
  }
}

Destination with_inputs_of(Destination destination, const Dataset& dataset) {
  const InputFiles all;
  all.note_all(destination.inputs);
  all.note_all(dataset.files);
  all.note(dataset.input);  // A program may have put the dataset together itself.
  destination.inputs = all;
  return destination;
}

}  // namespace planarflow
