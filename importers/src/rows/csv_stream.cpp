#include "rows/csv_stream.hpp"

#include <filesystem>

namespace planarflow {

bool CsvStream::can_read(const std::string& path) {
  if (!std::filesystem::is_regular_file(path)) return false;
  const std::string start = read_start(path, 64);
  return !is_packed(start) && start.find('\0') == std::string::npos;
}

CsvStream::CsvStream(const std::string& path, HeaderTest is_header, Reading reading)
    : name_(path),
      is_header_(std::move(is_header)),
      reading_(std::move(reading)),
      file_(path, std::ios::binary),
      size_(std::filesystem::file_size(path)) {
  start_table(name_, next_block());
  name_columns(table_->column_names());
}

void CsvStream::start_table(std::string name, std::string text) {
  table_ = std::make_unique<CsvTable>(std::move(name), std::move(text), is_header_,
                                      CsvTable::Options{.extra_cells = CsvTable::ExtraCells::keep},
                                      reading_.findings);
}

/// It ends at a line end outside quotes.
std::string CsvStream::next_block() {
  constexpr std::size_t block_bytes = std::size_t{1} << 18U;
  std::string block;
  bool in_quotes = false;
  for (std::string line; (in_quotes || block.size() < block_bytes) && std::getline(file_, line);
       ++lines_read_) {
    in_quotes ^= std::ranges::count(line, '"') % 2 == 1;
    block.append(line).push_back('\n');
  }
  if (file_.bad())
    fail("{}: cannot be read to its end. Check the disk, and the free memory", name_);
  bytes_read_ += block.size();
  const std::string encoding = reading_.encoding_for(block);
  return decode_text(std::move(block), name_, encoding, reading_.findings);
}

bool CsvStream::next_row() {
  while (!table_->next_row()) {
    const std::string name = fmt::format("{}, counting from line {}", name_, lines_read_);
    const std::string block = next_block();
    if (block.empty()) return false;
    std::string header;
    for (const std::string& column : column_names())
      header += quoted_cell(column) + table_->delimiter();
    header.back() = '\n';
    start_table(name, header + block);
  }
  ++row_number_;
  return true;
}

double CsvStream::share_read() const {
  return std::max(0.0,
                  static_cast<double>(bytes_read_) - static_cast<double>(table_->bytes_left())) /
         static_cast<double>(std::max<std::size_t>(1, size_));
}

}  // namespace planarflow
