#include <cmath>
#include <filesystem>

#include "files/file_bytes.hpp"
#include "osm/osm_text.hpp"
#include "syntax/xml_reader.hpp"

namespace planarflow {
namespace {

class OsmXmlReader final : public XmlReader {
 public:
  OsmXmlReader(const std::string& name, osmium::osm_entity_bits::type entities)
      : XmlReader(name, "OpenStreetMap data"), name_(name), entities_(entities) {}

  osmium::memory::Buffer objects = growing_buffer();
  Extract extract;

 private:
  void open(std::string_view element, const XmlAttributes& attributes) override {
    if (depth() == 1) return open_root(element, attributes);
    if (depth() == 2) return open_object(element, attributes);
    if (draft_.type == osmium::item_type::undefined) return;
    if (depth() == 4 && element == "nd" && !draft_.members.empty())
      draft_.members.back().line.push_back(location(attributes));
    if (depth() > 3) return;
    if (element == "tag") {
      draft_.tags.emplace_back(attributes["k"], attributes["v"]);
    } else if (element == "nd") {
      if (attributes["ref"].empty()) reject(way_without_node_ids);
      draft_.nodes.emplace_back(integer(attributes, "ref"), location(attributes));
    } else if (element == "member") {
      draft_.members.push_back({osm_type_named(attributes["type"]), integer(attributes, "ref"),
                                std::string(attributes["role"])});
    }
  }

  void open_root(std::string_view element, const XmlAttributes& attributes) {
    if (element == "osmChange") refuse_changes();
    if (element != "osm") reject(fmt::format("it starts with {}", in_quotes(element)));
    if (attributes.find("version").value_or("0.6") != "0.6") reject("its version is not 0.6");
    extract.date = day_in(attributes["timestamp"]);
  }

  void add_bounds(const XmlAttributes& attributes) {
    const auto degrees = [&](std::string_view key) {
      return parse_double(attributes[key]).value_or(NAN);
    };
    extract.boxes.push_back(
        {{degrees("minlon"), degrees("minlat")}, {degrees("maxlon"), degrees("maxlat")}});
  }

  void open_object(std::string_view element, const XmlAttributes& attributes) {
    if (element == "action") refuse_changes();
    if (element == "bounds") add_bounds(attributes);
    if (element == "meta") extract.date = day_in(attributes["osm_base"]);
    const osmium::item_type type = osm_type_named(element);
    draft_ = {};
    if (type == osmium::item_type::undefined ||
        (osmium::osm_entity_bits::from_item_type(type) & entities_) == 0)
      return;
    draft_ = {
        type, integer(attributes, "id"),
        static_cast<osmium::object_version_type>(parse_integer(attributes["version"]).value_or(0)),
        attributes["action"] == "delete" || attributes["visible"] == "false", location(attributes)};
  }

  void close(std::string_view element, std::string_view text) override {
    if (depth() != 2) return;
    if (element == "remark") refuse_error_remark(text, name_);
    if (element == "error") refuse_error_remark("error: " + std::string(text), name_);
    if (draft_.type != osmium::item_type::undefined) draft_.append_to(objects);
  }

  [[noreturn]] void refuse_changes() const {
    fail("{}: holds changes, not one state of the map. Make an extract with `osmium apply-changes`",
         name_);
  }

  std::int64_t integer(const XmlAttributes& attributes, std::string_view key) const {
    const std::optional<std::int64_t> number = parse_integer(attributes[key]);
    if (!number)
      reject(fmt::format("the {} {} is no whole number", key, in_quotes(attributes[key])));
    return number.value_or(0);
  }

  osmium::Location location(const XmlAttributes& attributes) const {
    if (!attributes.find("lon") && !attributes.find("lat")) return osmium::Location();
    const std::optional<double> longitude = parse_double(attributes["lon"]);
    const std::optional<double> latitude = parse_double(attributes["lat"]);
    if (!longitude || !latitude) reject("lon and lat are not both numbers");
    return location_at(longitude.value_or(0), latitude.value_or(0));
  }

  std::string name_;
  osmium::osm_entity_bits::type entities_;
  OsmDraft draft_;
};

}  // namespace

void scan_osm_xml(const std::string& path, std::string_view contents, const std::string& name,
                  osmium::osm_entity_bits::type entities, const TakeObjects& take,
                  Extract& extract) {
  constexpr double usual_packing = 10;  // It only paces the progress bar.
  std::error_code ignored;
  const double size = !contents.empty()
                          ? static_cast<double>(contents.size())
                          : static_cast<double>(std::filesystem::file_size(path, ignored)) *
                                (is_packed(read_start(path, 16)) ? usual_packing : 1);
  OsmXmlReader reader(name, entities);
  double bytes_read = 0;
  const auto feed = [&](std::string_view piece) {
    reader.feed(piece);
    bytes_read += static_cast<double>(piece.size());
    take(reader.objects, std::min(1.0, bytes_read / size));
    reader.objects.clear();
    return true;
  };
  if (contents.empty()) stream_unpacked(path, feed);
  for (std::size_t start = 0; start < contents.size(); start += preview_bytes)
    feed(contents.substr(start, preview_bytes));
  reader.finish();
  take(reader.objects, 1);
  extract = std::move(reader.extract);
}

}  // namespace planarflow
