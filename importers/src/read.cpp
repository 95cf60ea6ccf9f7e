// Tells a file's format from its content, and from its name where the content does not say.
#include "planarflow/read.hpp"

#include "common/strings.hpp"
#include "fields/row_rater.hpp"
#include "pfn/pfn.hpp"
#include "readers.hpp"
#include "stopwatch.hpp"
#include "text/located_input.hpp"
#include "text/text_file.hpp"

namespace planarflow {
namespace {

constexpr std::size_t preview_bytes = std::size_t{1} << 16U;

bool has_extension(const std::string& path, std::initializer_list<std::string_view> extensions) {
  std::string name = ascii_lowercase(path);
  if (name.ends_with(".gz") || name.ends_with(".xz")) name.resize(name.size() - 3);
  return std::ranges::any_of(extensions, [&](auto extension) { return name.ends_with(extension); });
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool starts_like_dimacs(std::string_view preview) {
  while (!preview.empty()) {
    std::string_view line = take_line(preview);
    const std::string_view first = take_word(line);
    if (!first.empty() && first != "c")
      return first == "p" && has_word({"max", "tw"}, take_word(line));
  }
  return false;
}

/// For the formats whose fields are fixed.
NetworkBuilder& without_fields(NetworkBuilder& builder) {
  refuse_layer_options(builder, "this format has no layers");
  refuse_repairs(builder, "this format says which lines join");
  const std::optional<Decimal> constant = constant_capacity(builder.options());
  FieldNames others = builder.options().fields;
  if (constant) others.capacity.clear();
  if (others != FieldNames{}) {
    fail(Fault::bad_usage, "{}: this format has no fields to name. Only --capacity NUMBER applies",
         builder.input());
  }
  if (constant) builder.fix_capacity(*constant);
  return builder;
}

/// Returns false if it is none of OpenStreetMap's formats.
bool try_osm(const std::string& path, std::string_view start, std::string_view preview,
             NetworkBuilder& builder) {
  if (contains(start.substr(0, sizeof "....\n\tOSMHeader"), "OSMHeader")) {
    read_osm(path, "pbf", without_fields(builder));
  } else if (start.starts_with("BZh")) {
    read_osm(path, "osm.bz2", without_fields(builder));
  } else if (preview.starts_with('<') && contains(preview, "<osm") &&
             !contains(preview, "<graphml")) {
    read_osm(path, start.starts_with("\x1F\x8B") ? "osm.gz" : "osm", without_fields(builder));
  } else if (has_extension(path, {".pbf", ".osm", ".osm.bz2"})) {
    fail("{}: is not OpenStreetMap data, whatever its name; it starts with {}. Download it again",
         builder.input(), in_quotes(preview));
  } else {
    return false;
  }
  return true;
}

void read_file(const LocatedInput& input, NetworkBuilder& builder) {
  const std::string& path = input.path();
  if (!input.is_file()) return read_gis_layer(path, builder);
  const std::string start = read_start(path, preview_bytes);
  if (start.empty()) fail("{}: is empty. Download or export it again", builder.input());
  const std::string preview = ascii_preview(read_unpacked(path, preview_bytes));

  if (try_osm(path, start, preview, builder)) return;
  if (preview.starts_with('<') && contains(preview, "<graphml")) {
    read_graphml(path, builder);
  } else if (has_extension(path, {".max", ".dimacs", ".gr"}) || starts_like_dimacs(preview)) {
    read_dimacs(path, without_fields(builder));
  } else if (has_extension(path, {".tntp"}) || preview.starts_with("<NUMBER OF")) {
    read_tntp(path, without_fields(builder));
  } else if (has_extension(path, {".csv", ".tsv", ".txt"}) ||
             (input.is_nameless() && !preview.starts_with('{') && !preview.starts_with('<'))) {
    read_edge_table(path, builder);
  } else {
    read_gis_layer(path, builder);
  }
}

/// With them goes all that was found to say about them.
void drop_turn_rules(Dataset& dataset) {
  dataset.turns = {};
  dataset.turn_rule_counts.clear();
  std::vector<Finding> findings = dataset.findings.all();
  std::erase_if(findings,
                [](const Finding& finding) { return finding.kind.starts_with("turns_"); });
  dataset.findings = Findings(std::move(findings));
}

Dataset read_located(const LocatedInput& input, const ReadOptions& options) {
  if (input.is_file() && (has_extension(input.path(), {".pfn"}) ||
                          read_start(input.path(), pfn_magic.size()) == pfn_magic)) {
    return read_pfn(input.path(), input.name(), options);
  }
  NetworkBuilder builder(input.name(), options);
  read_file(input, builder);
  return std::move(builder).finish();
}

}  // namespace

Dataset read(const std::string& input, const ReadOptions& options) {
  const planar::Stopwatch stopwatch;

  Dataset dataset = read_located(LocatedInput(input), options);
  if (options.turns == Turns::ignore) drop_turn_rules(dataset);
  dataset.read_seconds = stopwatch.seconds();
  return dataset;
}

}  // namespace planarflow
