#include "files/file_system.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <new>
#include <system_error>

#include <sys/stat.h>

#include "common/gdal.hpp"
#include "common/gdal_session.hpp"
#include "common/gdal_values.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

struct FileStatus {
  bool is_folder;
  std::size_t size;
};

std::optional<FileStatus> status_of(const std::string& path) {
  const auto unless_failed = [](int error, const auto& status) -> std::optional<FileStatus> {
    if (error != 0) return std::nullopt;
    return FileStatus{S_ISDIR(status.st_mode), static_cast<std::size_t>(status.st_size)};
  };
  if (is_virtual(path)) {
    const GdalSession session;
    VSIStatBufL status{};
    return unless_failed(gdal().VSIStatL(path.c_str(), &status), status);
  }
  struct stat status {};
  return unless_failed(stat(path.c_str(), &status), status);
}

[[noreturn]] void explain_errno(const std::string& path) {
  if (errno == ENOMEM) throw std::bad_alloc();
  fail("{}: cannot be opened: {}. Check the path", path,
       std::generic_category().message(errno == 0 ? ENOENT : errno));
}

class LocalFile final : public OpenFile {
 public:
  explicit LocalFile(const std::string& path) : path_(path), file_(std::fopen(path.c_str(), "re")) {
    if (file_ == nullptr) explain_errno(path);
  }
  LocalFile(const LocalFile&) = delete;
  LocalFile& operator=(const LocalFile&) = delete;
  ~LocalFile() override { static_cast<void>(std::fclose(file_)); }

  std::size_t read(std::span<char> bytes) override {
    const std::size_t size = std::fread(bytes.data(), 1, bytes.size(), file_);
    if (std::ferror(file_) != 0) explain_errno(path_);
    return size;
  }

  bool seek(std::size_t offset) override {
    return fseeko(file_, static_cast<off_t>(offset), SEEK_SET) == 0;
  }

 private:
  std::string path_;
  std::FILE* file_;
};

class VirtualFile final : public OpenFile {
 public:
  explicit VirtualFile(const std::string& path) : path_(path) {
    errno = 0;
    file_.reset(gdal().VSIFOpenL(path.c_str(), "rb"));
    if (!file_) explain_errno(path);
  }

  std::size_t read(std::span<char> bytes) override {
    const std::size_t size = gdal().VSIFReadL(bytes.data(), 1, bytes.size(), file_.get());
    if (session_.failed())
      fail("{}: is damaged or cut short ({}). Fetch it again", path_, session_.reason());
    return size;
  }

  bool seek(std::size_t offset) override {
    return gdal().VSIFSeekL(file_.get(), offset, SEEK_SET) == 0;
  }

 private:
  std::string path_;
  GdalSession session_;
  GdalOwner<VSILFILE*, &Gdal::VSIFCloseL> file_;
};

}  // namespace

bool file_exists(const std::string& path) {
  return status_of(path).has_value();
}

bool is_folder(const std::string& path) {
  const std::optional<FileStatus> status = status_of(path);
  return status && status->is_folder;
}

std::optional<std::size_t> size_of_file(const std::string& path) {
  const std::optional<FileStatus> status = status_of(path);
  return status ? std::optional(status->size) : std::nullopt;
}

std::vector<std::string> names_in(const std::string& folder) {
  if (is_virtual(folder)) {
    const GdalSession session;
    return take_texts(gdal().VSIReadDir(folder.c_str()));
  }
  std::vector<std::string> names;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored))
    names.push_back(entry.path().filename());
  return names;
}

std::unique_ptr<OpenFile> OpenFile::at(const std::string& path) {
  if (is_virtual(path)) return std::make_unique<VirtualFile>(path);
  return std::make_unique<LocalFile>(path);
}

}  // namespace planarflow
