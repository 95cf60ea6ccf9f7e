#include "rows/table_file.hpp"

#include <filesystem>

#include "common/passwords.hpp"
#include "files/file_system.hpp"
#include "rows/gdal_layer.hpp"

namespace planarflow {
namespace {

bool is_delimited_text(const std::string& path) {
  const std::string extension = unpacked_extension(path);
  const bool is_named_so = is_one_of(extension, {".csv", ".tsv", ".txt"});
  if (is_database(path) || is_folder(path) || (!is_named_so && !file_exists(path))) return false;
  const std::string start = read_unpacked(path, preview_bytes);
  if (!extension_by_content(start).empty()) return false;
  if (is_named_so) return true;
  const std::string preview = ascii_preview(start);
  if (preview.starts_with('{') || preview.starts_with('<')) return false;
  const bool is_binary = contains(start, std::string(4, '\0'));
  return extension.empty() || (!is_binary && !GdalFile::is_known(path));
}

}  // namespace

std::string crs_beside(const std::string& path, const Reading& reading) {
  const std::string name = std::filesystem::path(unpacked_name(path)).replace_extension(".prj");
  const std::string projection = find_beside(path, std::array{name});
  return projection.empty() ? "" : read_text(projection, projection, reading);
}

TableFile::TableFile(const std::string& path, const std::string& name, Reading reading,
                     GdalFile::Sheets sheets)
    : path_(path), name_(name), reading_(std::move(reading)) {
  identify(sheets);
}

TableFile::TableFile(const std::string& input, Reading reading)
    : located_(std::make_unique<LocatedInput>(input, reading.files)),
      path_(located_->path()),
      name_(located_->name()),
      reading_(std::move(reading)) {
  identify(GdalFile::Sheets::as_cells);
}

void TableFile::identify(GdalFile::Sheets sheets) {
  reading_.files.note(path_);
  if (is_delimited_text(path_)) return;
  const GdalFile& file = gdal_.emplace(path_, name_, reading_, sheets);
  kind_ =
      file.is_workbook() && sheets == GdalFile::Sheets::as_cells ? Kind::workbook : Kind::layers;
}

std::vector<GdalFile::Summary> TableFile::tables() const {
  return gdal_ ? gdal_->layers() : std::vector<GdalFile::Summary>(1);
}

std::unique_ptr<Rows> TableFile::open(const std::string& table, const HeaderTest& is_header,
                                      CsvTable::ExtraCells extra) const {
  CsvTable::Options options{reading_.format.decimal_mark, extra};
  if (!gdal_) {
    if (extra == CsvTable::ExtraCells::keep && TextBlocks::can_read(path_)) {
      return std::make_unique<CsvTable>(name_, std::make_unique<TextBlocks>(path_, reading_),
                                        is_header, options, reading_.findings);
    }
    options.crs = crs_beside(path_, reading_);
    return std::make_unique<CsvTable>(name_, read_text(path_, name_, reading_), is_header, options,
                                      reading_.findings);
  }
  auto layer = std::make_unique<GdalLayer>(*gdal_, table);
  if (kind_ == Kind::layers) return layer;
  options.origin = CsvTable::Origin::sheet;
  return std::make_unique<CsvTable>(fmt::format("{}, sheet {}", name_, shortened(table)),
                                    std::move(*layer).as_delimited_text(), is_header, options,
                                    reading_.findings);
}

std::unique_ptr<Rows> TableFile::open_only(const HeaderTest& is_header, std::string_view needs,
                                           CsvTable::ExtraCells extra) const {
  std::unique_ptr<Rows> chosen;
  std::vector<std::string> fitting;
  for (const GdalFile::Summary& table : tables()) {
    std::unique_ptr<Rows> rows = open(table.name, is_header, extra);
    const bool fits = is_header(*rows);
    if (fits) fitting.push_back(table.name);
    if (fits || !chosen) chosen = std::move(rows);
  }
  if (fitting.empty())
    fail("{}: needs {}, but has: {}", chosen->place(), needs, chosen->column_list());
  if (fitting.size() > 1) {
    fail("{}: has several tables that could be meant: {}. Save the right one alone", name_,
         listed(fitting));
  }
  return chosen;
}

}  // namespace planarflow
