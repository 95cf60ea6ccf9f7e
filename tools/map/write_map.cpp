#include "common/strings.hpp"
#include "export/output_file.hpp"
#include "export/preflight.hpp"
#include "export/staged_files.hpp"
#include "map/map.hpp"
#include "planarflow/map.hpp"

namespace planarflow {
namespace {

using Renderer = std::string (*)(const Map&);

Renderer renderer_named_by(const std::string& path) {
  const std::string extension = ascii_lowercase(std::filesystem::path(path).extension().string());
  if (extension == ".html" || extension == ".htm") return html_page;
  return extension == ".svg" ? svg_figure : nullptr;
}

Renderer renderer_for(const std::string& path) {
  if (!names_a_map(path))
    fail(Fault::bad_usage, "{}: the extension names no kind of map. Use .html or .svg", path);
  return renderer_named_by(path);
}

}  // namespace

bool names_a_map(const std::string& path) {
  return renderer_named_by(path) != nullptr;
}

template <class Result>
void write_map(const Result& result, const Destination& destination, const MapOptions& options) {
  const Renderer render = renderer_for(destination.path);
  Map map = map_of(result);
  if (!options.title.empty()) map.brief.title = options.title;
  const std::string text = render(map);
  write_file(sparing(destination, map.dataset()), [&](OutputFile& file) { file.write(text); });
}

template void write_map(const Answer&, const Destination&, const MapOptions&);
template void write_map(const Ranking&, const Destination&, const MapOptions&);
template void write_map(const Overview&, const Destination&, const MapOptions&);
template void write_map(const Evacuation&, const Destination&, const MapOptions&);
template void write_map(const Exits&, const Destination&, const MapOptions&);

void check_map_destination(const Destination& destination) {
  renderer_for(destination.path);
  const StagedFiles trial(destination);
}

std::string map_page(const Answer& answer) {
  return html_page(map_of(answer));
}
std::string map_page(const Ranking& ranking) {
  return html_page(map_of(ranking));
}
std::string map_page(const Overview& overview) {
  return html_page(map_of(overview));
}
std::string map_page(const Evacuation& evacuation) {
  return html_page(map_of(evacuation));
}
std::string map_page(const Exits& exits) {
  return html_page(map_of(exits));
}

void write_map(const Answer& answer, const Destination& destination) {
  write_map(answer, destination, {});
}
void write_map(const Ranking& ranking, const Destination& destination) {
  write_map(ranking, destination, {});
}
void write_map(const Overview& overview, const Destination& destination) {
  write_map(overview, destination, {});
}
void write_map(const Evacuation& evacuation, const Destination& destination) {
  write_map(evacuation, destination, {});
}
void write_map(const Exits& exits, const Destination& destination) {
  write_map(exits, destination, {});
}

}  // namespace planarflow
