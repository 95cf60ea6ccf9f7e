// Tells a file's format from its content, and from its name where the content does not say.
#include "planarflow/read.hpp"

#include <future>
#include <memory>

#include <tbb/task_arena.h>

#include "build/left_out_links.hpp"
#include "common/strings.hpp"
#include "fields/field_choice.hpp"
#include "files/located_input.hpp"
#include "pfn/pfn.hpp"
#include "readers.hpp"
#include "stopwatch.hpp"
#include "text/text_file.hpp"

namespace planarflow {
namespace {

bool has_extension(const std::string& path, Names extensions) {
  const std::string name = unpacked_name(path);
  return std::ranges::any_of(extensions, [&](auto extension) { return name.ends_with(extension); });
}

/// The name of the outermost element, if the text is XML.
std::string_view xml_root(std::string_view preview) {
  while (preview.starts_with("<?") || preview.starts_with("<!")) {
    const std::size_t end = preview.find(preview.starts_with("<!--") ? "-->" : ">");
    preview.remove_prefix(std::min(preview.size(), preview.find('<', end)));
  }
  if (!preview.starts_with('<')) return "";
  const std::string_view name = preview.substr(1, preview.find_first_of(" \t\n/>") - 1);
  return name.substr(name.find(':') + 1);
}

bool starts_like_overpass_json(std::string_view preview) {
  return preview.starts_with('{') &&
         preview.find("\"elements\"") <
             std::min(preview.find("\"features\""), preview.find("\"Feature"));
}

bool starts_like_dimacs(std::string_view preview) {
  while (!preview.empty()) {
    std::string_view line = take_line(preview);
    const std::string_view first = take_word(line);
    if (!first.empty() && first != "c")
      return first == "p" && is_one_of(take_word(line), {"max", "tw", "sp"});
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

std::optional<OsmEncoding> osm_encoding_of(std::string_view start, std::string_view preview) {
  // The length of the first block's header has two zero bytes. That block may be of another type.
  const std::size_t searched =
      start.starts_with(std::string(2, '\0')) ? start.size() : sizeof "....\n\tOSMHeader";
  if (contains(start.substr(0, searched), "OSMHeader")) return OsmEncoding::pbf;
  if (xml_root(preview).starts_with("osm")) return OsmEncoding::xml;
  return starts_like_overpass_json(preview) ? std::optional(OsmEncoding::json) : std::nullopt;
}

void read_file(const LocatedInput& input, NetworkBuilder& builder) {
  const std::string& path = input.path();
  if (!input.is_file()) return read_table_file(path, builder);
  const std::string start = read_unpacked(path, preview_bytes);
  if (start.empty()) fail("{}: is empty. Download or export it again", builder.input());
  const std::string preview = ascii_preview(start);
  const std::string_view root = xml_root(preview);

  if (const std::optional<OsmEncoding> encoding = osm_encoding_of(start, preview)) {
    read_osm(path, *encoding, without_fields(builder));
  } else if (has_extension(path, {".pbf", ".osm"})) {
    fail("{}: is not OpenStreetMap data, whatever its name; it starts with {}. Download it again",
         builder.input(), in_quotes(preview));
  } else if (root == "graphml") {
    read_graphml(path, builder);
  } else if (root == "network") {
    read_matsim(path, without_fields(builder));
  } else if (has_extension(path, {".max", ".dimacs", ".gr"}) || starts_like_dimacs(preview)) {
    read_dimacs(path, without_fields(builder));
  } else if (has_extension(path, {".tntp"}) || preview.starts_with("<NUMBER OF")) {
    read_tntp(path, without_fields(builder));
  } else {
    read_table_file(path, builder);
  }
}

/// With them goes all that was found to say about them.
void drop_turn_rules(Dataset& dataset) {
  dataset.turns = {};
  dataset.forbidden_sequences.clear();
  dataset.turn_rule_counts.clear();
  std::vector<Finding> findings = dataset.findings.all();
  std::erase_if(findings,
                [](const Finding& finding) { return finding.kind.starts_with("turns_"); });
  dataset.findings = Findings(std::move(findings));
}

enum class LeftOutWays { drop, keep };

Dataset read_located(const LocatedInput& input, const ReadOptions& options, const InputFiles& files,
                     LeftOutWays left_out = LeftOutWays::drop) {
  const auto read_all = [&] {
    if (input.is_file() && (ascii_lowercase(input.path()).ends_with(".pfn") ||
                            read_start(input.path(), pfn_magic.size()) == pfn_magic)) {
      Dataset dataset = read_pfn(input.path(), input.name(), options);
      dataset.files = files;
      return dataset;
    }
    NetworkBuilder builder(input.name(), options);
    builder.dataset().files = files;
    if (left_out == LeftOutWays::keep) builder.keep_left_out_ways();
    read_file(input, builder);
    return std::move(builder).finish();
  };
  const bool is_limited =
      0 < options.threads && options.threads < tbb::this_task_arena::max_concurrency();
  return is_limited ? tbb::task_arena(options.threads).execute(read_all) : read_all();
}

/// Only a question without any flow needs what the profile left out, so that is read on demand. A
/// country's would take several times the memory of its network.
void offer_second_reading(const std::shared_ptr<const LocatedInput>& input, ReadOptions options,
                          Dataset& dataset) {
  constexpr std::size_t most_edges = 2'000'000;
  if (dataset.left_out_links || dataset.profile.empty() || !input->is_file() ||
      dataset.network().edge_count() > most_edges)
    return;
  options.progress = {};
  options.turns = Turns::ignore;
  options.waters = false;
  dataset.read_with_profile = [input, options](const std::string& profile) {
    ReadOptions other = options;
    other.profile = profile;
    return read_located(*input, other, {});
  };
  options.places = false;
  const Dataset kept{.prepared = dataset.prepared,
                     .unit = dataset.unit,
                     .node_ids = dataset.node_ids,
                     .nodes_by_id = dataset.nodes_by_id};
  const auto find_links = [input, options, kept]() -> std::vector<LeftOutLink> {
    try {
      return left_out_links(kept, read_located(*input, options, {}, LeftOutWays::keep));
    } catch (const Error&) {
      return {};  // The file has gone or changed.
    }
  };
  dataset.left_out_links = [links = std::async(std::launch::deferred, find_links).share()] {
    return std::shared_future(links).get();
  };
}

}  // namespace

Dataset read(const std::string& input, const ReadOptions& options) {
  const planar::Stopwatch stopwatch;
  const InputFiles files;
  const auto located = std::make_shared<const LocatedInput>(input, files);
  Dataset dataset = read_located(*located, options, files);
  if (options.turns == Turns::ignore) drop_turn_rules(dataset);
  dataset.known_distinct_nodes = dataset.distinct_node_count();
  offer_second_reading(located, options, dataset);
  dataset.read_seconds = stopwatch.seconds();
  return dataset;
}

}  // namespace planarflow
