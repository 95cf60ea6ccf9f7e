#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/gdal.hpp"
#include "files/memory_file.hpp"
#include "text/text_file.hpp"

namespace planarflow {

/// A vector dataset opened through GDAL.
class GdalFile {
 public:
  struct Summary {
    std::string name;
    bool may_have_lines = false;
  };
  /// Whether a workbook's first row gives the names of the fields, or is a row like any other.
  enum class Sheets { as_layers, as_cells };

  /// `name` stands for `path` in messages. Throws Fault::bad_input.
  GdalFile(const std::string& path, std::string name, Reading reading, Sheets sheets);
  GdalFile(const GdalFile&) = delete;
  GdalFile& operator=(const GdalFile&) = delete;
  ~GdalFile();

  /// Whether a driver takes the file for its own.
  static bool is_known(const std::string& path);

  const std::string& name() const { return name_; }
  const Reading& reading() const { return reading_; }
  const std::string& driver() const { return driver_; }
  bool is_workbook() const { return driver_.starts_with("XLS") || driver_ == "ODS"; }
  std::vector<Summary> layers() const;

  /// Fails, listing the layers, if there is none of that name.
  OGRLayerH layer(const std::string& layer_name) const;

  /// The same file opened again, to read it without moving this one's layers.
  GdalFile reopened() const { return {path_, name_, reading_, sheets_}; }

  /// For each field of the layer, whether it is a Shapefile's logical one. GDAL gives those as
  /// text.
  std::vector<bool> logical_fields(OGRLayerH layer) const;

 private:
  std::string openable_path(const std::string& path);
  void refuse_partial_download(const std::string& path) const;
  [[noreturn]] void explain_refusal(const std::string& path, const std::string& reason) const;

  std::string path_;
  std::string name_;
  Reading reading_;
  Sheets sheets_;
  std::optional<MemoryFile> held_;
  GdalDataset dataset_;
  std::string driver_;
  std::vector<std::string> files_;
};

}  // namespace planarflow
