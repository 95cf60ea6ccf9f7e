#include "files/named_sources.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <vector>

#include "common/gdal_session.hpp"
#include "common/passwords.hpp"
#include "common/vocabulary.hpp"
#include "files/file_bytes.hpp"
#include "files/file_system.hpp"

namespace planarflow {
namespace {

bool is_list_of_sources(const std::string& path) {
  constexpr std::size_t header_bytes = 4096;
  std::error_code ignored;
  if (is_virtual(path) ? !file_exists(path) || is_folder(path)
                       : !std::filesystem::is_regular_file(path, ignored))
    return false;
  const std::string start = read_start(path, header_bytes);
  return std::ranges::any_of(std::array{"<VRTDataset", "<OGRVRTDataSource", "<GDAL_WMS"},
                             [&](std::string_view root) { return contains(start, root); });
}

bool names_a_source(std::string_view element) {
  constexpr std::array<std::string_view, 5> names{"sourcefilename", "sourcedataset",
                                                  "srcdatasource", "serverurl", "dempath"};
  return std::ranges::count(names, ascii_lowercase(element)) > 0;
}

/// The sources that it names. GDAL's own parser reads it, so that we see what GDAL will.
std::vector<std::string> checked_sources_in(const std::string& path, std::string_view name) {
  const GdalSession session;
  const GdalOwner<CPLXMLNode*, &Gdal::CPLDestroyXMLNode> document(
      gdal().CPLParseXMLString(read_bytes(path).c_str()));
  std::vector<std::string> sources;
  std::vector<std::pair<const CPLXMLNode*, bool>> open{{document.get(), false}};
  while (!open.empty()) {
    const auto [node, is_source] = open.back();
    open.pop_back();
    if (node == nullptr) continue;
    const std::string_view text = node->pszValue;
    open.insert(open.end(), {{node->psNext, is_source}, {node->psChild, names_a_source(text)}});
    if (node->eType != CXT_Text) continue;
    // A source may be a whole VRT in place of a path, and then could hide anything.
    if (has_remote_path(text) || (is_source && (is_address(text) || contains(text, "<"))))
      fail("{}: its source {} {}", name, in_quotes(without_passwords(text)), address_in_a_file);
    if (is_source) sources.emplace_back(text);
  }
  return sources;
}

/// The same for all paths that lead to one file.
std::filesystem::path identity_of(const std::string& path) {
  std::error_code is_no_local_file;
  const std::filesystem::path whole = std::filesystem::canonical(path, is_no_local_file);
  return is_no_local_file ? std::filesystem::path(path).lexically_normal() : whole;
}

void refuse_addresses_behind(const std::string& first, std::string_view name) {
  constexpr std::string_view view_prefix = "vrt://";
  std::set<std::filesystem::path> seen;
  for (std::vector open{first}; !open.empty();) {
    const std::string path = std::move(open.back());
    open.pop_back();
    if (!seen.insert(identity_of(path)).second || !is_list_of_sources(path)) continue;
    // A source is relative to the working folder or to the VRT, whose links GDAL follows.
    const std::string real = is_virtual(path) ? path : identity_of(path).string();
    const std::string folder = real.substr(0, real.rfind('/') + 1);
    for (std::string& source : checked_sources_in(path, name)) {
      if (source.starts_with(view_prefix))
        source = source.substr(0, source.find('?')).substr(view_prefix.size());
      // A server's tiles are too many to ask for.
      if (!has_remote_path(folder) || unpacked_extension(source) == ".vrt")
        open.push_back(folder + source);
      open.push_back(std::move(source));
    }
  }
}

}  // namespace

SourceGuard::SourceGuard(const std::string& path, std::string_view name) {
  if (!is_address(path)) offline_.emplace();
  refuse_addresses_behind(path, name);
}

bool is_terminal_at_an_address(std::string_view terminal) {
  for (std::size_t colon = 0; (colon = terminal.find(':')) != std::string_view::npos;) {
    const std::string form = ascii_lowercase(trimmed(terminal.substr(0, colon)));
    terminal.remove_prefix(colon + 1);
    if (form != "outside") return form == "file" && is_address(terminal);
  }
  return false;
}

bool is_value_at_an_address(std::string_view value) {
  const std::string word = ascii_lowercase(trimmed(value.substr(0, value.find(':'))));
  const bool is_hour = word.find_first_not_of("0123456789") == std::string::npos;
  if (!is_hour && word != "outside" && word != "rayleigh" &&
      std::ranges::count(form_names, word) == 0)
    return is_address(value);
  return is_terminal_at_an_address(value) || has_remote_path(value) || contains(value, "://");
}

}  // namespace planarflow
