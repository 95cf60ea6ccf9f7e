// MATSim's network.xml, versions 1 and 2.
#include <cmath>
#include <unordered_map>

#include "fields/attribute_fields.hpp"
#include "models/matsim_crs.hpp"
#include "readers.hpp"
#include "records/record.hpp"
#include "syntax/json_value.hpp"
#include "syntax/xml_reader.hpp"

namespace planarflow {
namespace {

constexpr std::int64_t seconds_per_hour = 3600;
constexpr int hourly_decimals = 6;

constexpr FindingKind rounded_to_an_hour{
    "rounded_to_an_hour",
    "capacities are for another period than an hour, and are rounded to six decimals as rates", ""};

constexpr FindingKind unknown_matsim_crs{
    "unknown_crs",
    "the network's CRS has a name that is not known, so its unit is taken for a metre",
    "Name the CRS with --crs, or add --crs none"};

/// From HH:MM:SS, HH:MM or seconds. 0 if it is none of them.
std::int64_t seconds_in(std::string_view period) {
  constexpr double longest = 1e7;
  const std::vector<std::string_view> parts = split(period, ':');
  double seconds = 0;
  for (const std::string_view part : parts)
    seconds = 60 * seconds + parse_double(part).value_or(NAN);
  if (parts.size() == 2) seconds *= 60;
  return parts.size() <= 3 && seconds >= 1 && seconds <= longest && seconds == std::floor(seconds)
             ? static_cast<std::int64_t>(seconds)
             : 0;
}

/// Rounded down to `hourly_decimals`; `truncated` tells if that lost anything.
Decimal per_hour(Decimal capacity, std::int64_t period) {
  if (period == seconds_per_hour || capacity.infinite) return capacity;
  __extension__ using Wide = unsigned __int128;
  constexpr Wide most_digits = 1'000'000'000'000'000'000;
  Wide digits = Wide{capacity.digits} * seconds_per_hour;
  while (digits % period != 0 && capacity.exponent > -hourly_decimals &&
         digits / period < most_digits / 10) {
    digits *= 10;
    --capacity.exponent;
  }
  capacity.truncated = digits % period != 0;
  for (digits /= period; digits >= most_digits; digits /= 10) {
    capacity.truncated = capacity.truncated || digits % 10 != 0;
    ++capacity.exponent;
  }
  capacity.digits = static_cast<std::uint64_t>(digits);
  return capacity;
}

class MatsimReader final : public XmlReader {
 public:
  explicit MatsimReader(NetworkBuilder& builder)
      : XmlReader(builder.input(), "a MATSim network"), builder_(builder) {}

  void read(std::string_view xml) && {
    feed(xml);
    finish();
    if (builder_.edge_count() == 0 && left_out_ > 0)
      fail("{}: none of its {} links has the mode car. Give a network of roads", builder_.input(),
           left_out_);
    if (rounded_ > 0) {
      builder_.findings().add(rounded_to_an_hour,
                              fmt::format("any value is off by less than {}",
                                          planar::format_capacity(rounded_, hourly_decimals)));
    }
    for (const auto& [from, ids] : forbidden_) forbid_after(from, ids);
  }

 private:
  struct Link {
    std::string id;
    Node tail;
    Node head;
    Decimal capacity;
    std::optional<double> metres;
    std::optional<double> metres_per_second;
    std::map<std::string, std::string> attributes;
  };

  void open(std::string_view element, const XmlAttributes& attributes) override {
    if (element == "node") add_node(attributes);
    if (element == "link") start_link(attributes);
    if (element == "attribute") attribute_ = attributes["name"];
    if (element == "links" &&
        (period_ = seconds_in(attributes.find("capperiod").value_or("01:00:00"))) == 0)
      reject(fmt::format("the capperiod {} is no time such as 01:00:00",
                         in_quotes(attributes["capperiod"])));
  }

  void close(std::string_view element, std::string_view text) override {
    if (element == "attribute" && link_) link_->attributes[attribute_] = text;
    if (element == "attribute" && attribute_ == "coordinateReferenceSystem" && depth() == 3)
      declare_crs(trimmed(text));
    if (element == "link" && link_) add_link(*link_);
    if (element == "link") link_.reset();
  }

  // Many networks say WGS84 and are in metres.
  void declare_crs(std::string_view name) {
    using enum NetworkBuilder::Certainty;
    const std::string definition = crs_of_matsim_name(name);
    builder_.declare_crs(definition, name == "WGS84" ? presumed : stated);
    if (definition.empty() && !is_one_of(name, {"", "Atlantis"}) && builder_.options().crs.empty())
      builder_.findings().add(unknown_matsim_crs, in_quotes(name));
  }

  /// Java writes Infinity, which MATSim takes for a link that costs no time.
  std::optional<double> measure(const XmlAttributes& attributes, std::string_view name) {
    const std::string_view text = trimmed(attributes[name]);
    if (name == "freespeed" && is_one_of(ascii_lowercase(text), {"inf", "infinity"}))
      return HUGE_VAL;
    const std::optional<double> number = parse_double(text);
    if (number >= 0) return number;
    if (!text.empty()) {
      builder_.dataset().time_findings.add(
          unreadable_measures,
          fmt::format("link {}, {} {}", shortened(attributes["id"]), name, in_quotes(text)));
    }
    return std::nullopt;
  }

  std::string required(const XmlAttributes& attributes, std::string_view name) const {
    if (trimmed(attributes[name]).empty()) reject(fmt::format("the attribute {} is missing", name));
    return std::string(trimmed(attributes[name]));
  }

  void add_node(const XmlAttributes& attributes) {
    const std::optional<double> x = parse_double(required(attributes, "x"));
    const std::optional<double> y = parse_double(required(attributes, "y"));
    if (!x || !y) reject("a node's x and y must be numbers");
    positions_[required(attributes, "id")] = {x.value_or(0), y.value_or(0)};
  }

  /// Only the nodes that cars reach are kept.
  Node node_named(const std::string& id) {
    const auto position = positions_.find(id);
    if (position == positions_.end())
      reject(fmt::format("a link uses the node {}, which it does not list", in_quotes(id)));
    const Node node = builder_.find_or_add_node(id);
    builder_.place(node, position->second);
    return node;
  }

  void start_link(const XmlAttributes& attributes) {
    if (std::ranges::count(split(attributes.find("modes").value_or("car"), ','), "car") == 0) {
      ++left_out_;
      return;
    }
    const std::optional<Decimal> capacity = planar::parse_decimal(required(attributes, "capacity"));
    if (!capacity || (capacity->negative && !capacity->is_zero()))
      reject(fmt::format("the capacity {} is not a number of 0 or more",
                         in_quotes(attributes["capacity"])));
    link_ = Link{required(attributes, "id"),
                 node_named(required(attributes, "from")),
                 node_named(required(attributes, "to")),
                 per_hour(capacity.value_or(Decimal{}), period_),
                 measure(attributes, "length"),
                 measure(attributes, "freespeed"),
                 {{"type", std::string(attributes["type"])}}};
  }

  void add_link(Link& link) {
    constexpr double kmh_per_metre_a_second = 3.6;
    const auto first_of = [&](Names names) -> std::string_view {
      for (const std::string_view name : names) {
        if (const std::string& value = link.attributes[std::string(name)]; !value.empty())
          return value;
      }
      return "";
    };
    const Edge edge = id_at<Edge>(builder_.edge_count());
    if (!edges_.emplace(link.id, edge).second)
      reject(fmt::format("two links have the id {}", in_quotes(link.id)));
    if (period_ != seconds_per_hour && std::exchange(link.capacity.truncated, false)) ++rounded_;
    std::string_view road_class = first_of({"osm:way:highway", "type"});
    if (road_class.starts_with("highway.")) road_class.remove_prefix(road_class.find('.') + 1);
    const Feature feature =
        builder_.add_feature({link.id, first_of({"osm:way:name", "name", "osm:way:ref"}),
                              road_class, 0, false, first_of({"osm:way:ref"})});
    builder_.set_if_known("metres", link.metres);
    if (link.metres_per_second) {
      const double kmh = *link.metres_per_second * kmh_per_metre_a_second;
      std::isinf(kmh) ? builder_.set("seconds", 0.0) : builder_.set("speed_kmh", kmh);
    }
    builder_.add_edge(
        feature, link.tail, link.head,
        {{link.capacity}, {builder_.options().undirected ? link.capacity : Decimal{}}});
    if (const std::string_view rules = first_of({"disallowedNextLinks"}); !rules.empty())
      note_disallowed(edge, rules);
  }

  /// For each mode, the sequences of links that may not follow this one.
  void note_disallowed(Edge from, std::string_view text) {
    JsonValue rules;
    try {
      rules = parse_json(text);
    } catch (const Error& error) {
      reject(fmt::format("disallowedNextLinks is not JSON: {}", error.what()));
    }
    for (const JsonValue& sequence : items_of(member(rules, "car"))) {
      std::vector<std::string> ids;
      for (const JsonValue& id : items_of(sequence)) ids.emplace_back(text_of(id));
      if (!ids.empty()) forbidden_.emplace_back(from, std::move(ids));
    }
  }

  void forbid_after(Edge from, const std::vector<std::string>& ids) {
    std::vector<Dart> darts{forward_dart(from)};
    for (const std::string& id : ids) {
      const auto next = edges_.find(id);
      if (next == edges_.end() ||
          builder_.head(backward_dart(next->second)) != builder_.head(darts.back()))
        return builder_.count_turn_rules("disallowed next links that are missing, or not for cars",
                                         false);
      darts.push_back(forward_dart(next->second));
    }
    if (ids.size() == 1) {
      builder_.forbid({darts.front(), darts.back()});
      return builder_.count_turn_rules("disallowed next links", true);
    }
    builder_.forbid_sequence(
        {"link " + shortened(builder_.id(builder_.feature(from))), std::move(darts)});
    builder_.count_via_way();
  }

  NetworkBuilder& builder_;
  std::int64_t period_ = seconds_per_hour;
  std::unordered_map<std::string, Point> positions_;
  std::unordered_map<std::string, Edge> edges_;
  std::vector<std::pair<Edge, std::vector<std::string>>> forbidden_;
  std::optional<Link> link_;
  std::string attribute_;
  std::size_t left_out_ = 0;
  Capacity rounded_ = 0;
};

}  // namespace

void read_matsim(const std::string& path, NetworkBuilder& builder) {
  MatsimReader(builder).read(read_xml(path, builder.input(), builder.reading()));
  builder.dataset().format = "MATSim";
  builder.dataset().unit = "veh/h";
}

}  // namespace planarflow
