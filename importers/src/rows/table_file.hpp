#pragma once

#include <memory>
#include <optional>

#include "files/located_input.hpp"
#include "rows/csv_table.hpp"
#include "rows/gdal_file.hpp"

namespace planarflow {

/// The text of the .prj file beside a file, which may be packed. Empty if there is none.
std::string crs_beside(const std::string& path, const Reading& reading);

/// The one way to the rows of a file: delimited text, a workbook or a GIS file, packed or not.
/// It must outlive the tables that it opens.
class TableFile {
 public:
  enum class Kind { text, workbook, layers };

  /// `name` stands for `path` in messages. Throws Fault::bad_input.
  TableFile(const std::string& path, const std::string& name, Reading reading,
            GdalFile::Sheets sheets = GdalFile::Sheets::as_cells);
  /// From what the user named, which may be a folder, an archive or standard input too.
  TableFile(const std::string& input, Reading reading);

  const std::string& path() const { return path_; }
  const std::string& name() const { return name_; }
  const Reading& reading() const { return reading_; }
  Kind kind() const { return kind_; }
  std::string format() const { return gdal_ ? gdal_->driver() : "CSV"; }

  /// Its sheets or layers. Delimited text has one, without a name.
  std::vector<GdalFile::Summary> tables() const;

  /// The header of text or a sheet is the first row that passes the test, else the likeliest.
  std::unique_ptr<Rows> open(const std::string& table, const HeaderTest& is_header,
                             CsvTable::ExtraCells extra = CsvTable::ExtraCells::refuse) const;

  /// The one table whose header passes the test. Fails if there are more, or none; `needs` then
  /// says what was looked for.
  std::unique_ptr<Rows> open_only(const HeaderTest& is_header, std::string_view needs,
                                  CsvTable::ExtraCells extra = CsvTable::ExtraCells::refuse) const;

 private:
  void identify(GdalFile::Sheets sheets);

  std::unique_ptr<LocatedInput> located_;
  std::string path_;
  std::string name_;
  Reading reading_;
  Kind kind_ = Kind::text;
  std::optional<GdalFile> gdal_;
};

}  // namespace planarflow
