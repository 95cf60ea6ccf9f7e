#include "questions/simulate/sumo.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/result/shapes.hpp"
#include "core/result/words.hpp"
#include "local_evacuation.hpp"
#include "output/svg.hpp"

namespace planarflow {
namespace {

constexpr std::string_view xml_head = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

double in_seconds(planar::Time time) {
  return static_cast<double>(time) / one_second;
}

/// Each open dart is an edge. Those into any sink lead on to one more edge, `safe`, so that a
/// driver who chooses again may choose another exit too.
class SumoWriter {
 public:
  explicit SumoWriter(const Simulated& simulated)
      : simulated_(simulated),
        setting_(*simulated.setting),
        problem_(setting_.problem),
        prepared_(with_lanes_shared(problem_.roads)),
        network_(prepared_.network()),
        is_safe_(network_.node_count()),
        is_closed_(network_.node_count()) {
    for (const planar::TerminalGroup& sink : problem_.roads.terminals.sinks) {
      for (const Node node : sink.nodes)
        is_safe_[node] = is_safe_[node] || sink.limit >= one_vehicle;
    }
    for (const auto [node, limit] : problem_.roads.terminals.node_limits)
      is_closed_[node] = limit == 0;
    for (const Dart dart : network_.darts()) {
      if (is_edge(dart))
        type_of_[dart] = types_.try_emplace(headway_of(dart), types_.size()).first->second;
    }
    closing_times_ = closing_times();
  }

  void write_network(OutputFile& file) const {
    file.write(xml_head);
    file.write(
        "<net version=\"1.9\">\n<location netOffset=\"0,0\" convBoundary=\"0,0,1,1\" "
        "origBoundary=\"0,0,1,1\" projParameter=\"!\"/>\n");
    for (const auto& [dart, type] : type_of_) write_edge(dart, type, file);
    file.write("<edge id=\"safe\" from=\"safety\" to=\"end\" type=\"safe\">\n");
    for (int lane = 0; lane < safe_lanes; ++lane)
      file.write(
          fmt::format(" <lane id=\"safe_{0}\" index=\"{0}\" speed=\"1000\" length=\"100\" "
                      "shape=\"0,0 0,1\"/>\n",
                      lane));
    file.write("</edge>\n");
    const auto write_junction = [&](std::string_view id, Point at) {
      file.write(
          fmt::format("<junction id=\"{}\" type=\"unregulated\" x=\"{:.2f}\" y=\"{:.2f}\" "
                      "incLanes=\"\" intLanes=\"\" shape=\"\"/>\n",
                      id, at.x, at.y));
    };
    for (const Node node : network_.nodes()) {
      const std::span<const Point> at =
          shape_of(simulated_.dataset(), setting_.part.original(node));
      if (!is_safe_[node])
        write_junction(junction_id(node), at.empty() ? Point() : in_metres(at.front()));
    }
    write_junction("safety", {});
    write_junction("end", {0, 1});
    for (const auto& [dart, type] : type_of_) write_connections(dart, file);
    file.write("</net>\n");
  }

  void write_routes(OutputFile& file) const {
    const planar::Simulation& run = setting_.run;
    file.write(xml_head);
    file.write(R"(<routes>
<vType id="fixed" length="5" minGap="2.5" maxSpeed="1000" speedDev="0"/>
<vType id="informed" length="5" minGap="2.5" maxSpeed="1000" speedDev="0">
 <param key="has.rerouting.device" value="true"/>
</vType>
)");
    std::vector<std::size_t> order;
    for (std::size_t index = 0; index < run.trips.size(); ++index) {
      const planar::Group source = run.trips[index].source;
      if (run.usual_start[source] == none<Dart>) continue;
      if (order.empty() || run.trips[order.back()].source != source) {
        std::string edges;
        for (Dart dart = run.usual_start[source]; dart != none<Dart>; dart = run.usual_next[dart])
          edges += fmt::format("e{} ", index_of(dart));
        file.write(fmt::format("<route id=\"r{}\" edges=\"{}safe\"/>\n", index_of(source), edges));
      }
      order.push_back(index);
    }
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return run.trips[index].ready; });
    for (const std::size_t index : order) {
      const planar::Simulation::Trip& trip = run.trips[index];
      file.write(fmt::format("<vehicle id=\"{}{}\" type=\"{}\" route=\"r{}\" depart=\"{:.2f}\"/>\n",
                             index_of(trip.source) < setting_.counted_sources ? "v" : "shadow",
                             index, trip.is_informed ? "informed" : "fixed", index_of(trip.source),
                             in_seconds(trip.ready)));
    }
    file.write("</routes>\n");
  }

  void write_additions(OutputFile& file) const {
    file.write(xml_head);
    file.write("<additional>\n");
    const auto write_type = [&](std::string_view id, double seconds) {
      file.write(
          fmt::format("<type id=\"{0}\"><meso tauff=\"{1:.3f}\" taufj=\"{1:.3f}\" "
                      "taujf=\"{1:.3f}\" taujj=\"{1:.3f}\"/></type>\n",
                      id, seconds));
    };
    for (const auto& [milliseconds, type] : types_)
      write_type(fmt::format("t{}", type), static_cast<double>(milliseconds) / 1000);
    write_type("safe", 0.001);
    if (!closing_times_.empty()) write_closures(file);
    file.write("</additional>\n");
  }

  void write_configuration(const std::string& stem, OutputFile& file) const {
    const planar::Time deadline = problem_.timing.deadline;
    file.write(xml_head);
    file.write(fmt::format(R"(<configuration>
 <net-file value="{0}.net.xml"/>
 <route-files value="{0}.rou.xml"/>
 <additional-files value="{0}.add.xml"/>
 <tripinfo-output value="{0}.trips.xml"/>
 <mesosim value="true"/>
 <time-to-teleport value="-1"/>
 <end value="{1:.0f}"/>
 <device.rerouting.period value="60"/>
 <ignore-route-errors value="true"/>
 <xml-validation value="never"/>
 <no-step-log value="true"/>
</configuration>
)",
                           escaped_markup(stem),
                           deadline != planar::never ? in_seconds(deadline) : latest_end()));
  }

  /// What SUMO does otherwise.
  std::vector<std::string> omissions() const {
    const planar::LimitedTerminals& terminals = problem_.roads.terminals;
    std::vector<std::string> items;
    if (!problem_.timing.closings.empty())
      items.emplace_back(
          "a closure turns drivers away, but catches nobody, and those without another route drive "
          "through");
    if (!problem_.timing.closings.empty() && simulated_.informed > 0)
      items.emplace_back("informed drivers take closed roads too, so compare under --informed 0");
    if (!problem_.timing.capacity_steps.empty())
      items.emplace_back("each road has its widest capacity throughout");
    if (std::ranges::any_of(terminals.sinks,
                            [](const auto& sink) { return sink.limit != planar::unlimited; }))
      items.emplace_back("shelters never fill up");
    if (std::ranges::any_of(terminals.node_limits, &planar::NodeLimit::capacity))
      items.emplace_back("junctions have no limit");
    if (!problem_.roads.contraflow.empty())
      items.emplace_back("both directions of a contraflow have all its lanes at once");
    return items;
  }

 private:
  static constexpr int safe_lanes = 20;

  bool is_edge(Dart dart) const {
    return network_.capacity(dart) > 0 && !is_safe_[network_.tail(dart)] &&
           !is_closed_[network_.tail(dart)] && !is_closed_[network_.head(dart)];
  }
  std::string junction_id(Node node) const {
    return is_safe_[node] ? "safety" : fmt::format("n{}", index_of(node));
  }
  int lanes_of(Dart dart) const {
    const std::vector<double>& lanes = setting_.space.lanes;
    const bool is_shared = std::ranges::binary_search(problem_.roads.contraflow, edge_of(dart));
    return static_cast<int>(
        std::max(1.0, lanes[index_of(dart)] + (is_shared ? lanes[index_of(reverse(dart))] : 0)));
  }
  double metres_of(Dart dart) const { return std::max(0.1, setting_.space.metres[index_of(dart)]); }
  double speed_of(Dart dart) const {
    return std::min(1000.0,
                    metres_of(dart) / std::max(1e-3, in_seconds(problem_.travel_times[dart])));
  }

  /// In milliseconds. SUMO lets a vehicle leave an edge this long after the last, divided by the
  /// lanes, plus the time in which it drives its own length and gap.
  std::int64_t headway_of(Dart dart) const {
    const double seconds =
        in_seconds(problem_.period) * one_vehicle / static_cast<double>(network_.capacity(dart));
    return std::max(
        1LL, std::llround(1000 * lanes_of(dart) * (seconds - metres_per_vehicle / speed_of(dart))));
  }

  /// SUMO would run for ever in a gridlock. It ends sooner once all have arrived.
  double latest_end() const {
    constexpr double day = 86'400;
    return day +
           10 * in_seconds(setting_.run.frame) * static_cast<double>(setting_.run.frames.size());
  }

  /// East and north of the first node.
  Point in_metres(Point point) const {
    const Dataset& dataset = simulated_.dataset();
    const Point origin = dataset.drawing().position(setting_.part.original(Node{0}));
    return {std::copysign(dataset.crs.metres(origin, {point.x, origin.y}), point.x - origin.x),
            std::copysign(dataset.crs.metres(origin, {origin.x, point.y}), point.y - origin.y)};
  }

  void write_edge(Dart dart, std::size_t type, OutputFile& file) const {
    const Dataset& dataset = simulated_.dataset();
    const Dart original = setting_.part.original(dart);
    std::string shape;
    for (const Point point : shape_of(dataset, original)) {
      const auto [x, y] = in_metres(point);
      shape += fmt::format("{}{:.2f},{:.2f}", shape.empty() ? "" : " ", x, y);
    }
    file.write(fmt::format("<edge id=\"e{}\" from=\"{}\" to=\"{}\" name=\"{}\" type=\"t{}\">\n",
                           index_of(dart), junction_id(network_.tail(dart)),
                           junction_id(network_.head(dart)),
                           escaped_markup(printable(dataset.label(edge_of(original)))), type));
    for (int lane = 0; lane < lanes_of(dart); ++lane) {
      file.write(
          fmt::format(" <lane id=\"e{0}_{1}\" index=\"{1}\" speed=\"{2:.4f}\" length=\"{3:.2f}\" "
                      "shape=\"{4}\"/>\n",
                      index_of(dart), lane, speed_of(dart), metres_of(dart),
                      shape.empty() ? "0,0 0,1" : shape));
    }
    file.write("</edge>\n");
  }

  void write_connections(Dart dart, OutputFile& file) const {
    const auto connect = [&](std::string_view onto) {
      for (int lane = 0; lane < lanes_of(dart); ++lane)
        file.write(
            fmt::format("<connection from=\"e{}\" to=\"{}\" fromLane=\"{}\" toLane=\"0\" dir=\"s\" "
                        "state=\"M\"/>\n",
                        index_of(dart), onto, lane));
    };
    if (is_safe_[network_.head(dart)]) return connect("safe");
    const planar::TurnRules& rules = problem_.roads.turns;
    const auto ways_on = network_.darts_from(network_.head(dart));
    const bool may_turn_back =
        std::ranges::any_of(ways_on, [&](Dart onto) { return closing_times_.contains(onto); });
    for (const Dart onto : ways_on) {
      if (is_edge(onto) &&
          (rules.empty() || rules.allows(dart, onto) || (may_turn_back && onto == reverse(dart))))
        connect(fmt::format("e{}", index_of(onto)));
    }
  }

  /// One rerouter stands before all of them, since each avoids only the edges that it names. Every
  /// interval repeats those that are closed by then, so the times are rounded down to a few steps.
  void write_closures(OutputFile& file) const {
    constexpr planar::Time most_steps = 60;
    std::set<Dart> signed_edges;
    planar::Time last = 0;
    for (const auto& [dart, time] : closing_times_) {
      last = std::max(last, time);
      signed_edges.insert(dart);
      for (const Dart out : network_.darts_from(network_.tail(dart))) {
        if (is_edge(reverse(out))) signed_edges.insert(reverse(out));
      }
    }
    file.write("<rerouter id=\"closures\" edges=\"");
    for (const Dart dart : signed_edges) file.write(fmt::format("e{} ", index_of(dart)));
    file.write("\">\n");
    const planar::Time step = (last / (most_steps * one_minute) + 1) * one_minute;
    std::map<planar::Time, std::string> closing_at;
    for (const auto& [dart, time] : closing_times_)
      closing_at[std::max<planar::Time>(0, time) / step * step] +=
          fmt::format(" <closingReroute id=\"e{}\"/>\n", index_of(dart));
    std::string closed;
    for (auto at = closing_at.begin(); at != closing_at.end();) {
      const double begin = in_seconds(at->first);
      closed += at->second;
      const double end = ++at == closing_at.end() ? 1e9 : in_seconds(at->first);
      file.write(fmt::format("<interval begin=\"{:.0f}\" end=\"{:.0f}\">\n{}</interval>\n", begin,
                             end, closed));
    }
    file.write("</rerouter>\n");
  }

  std::map<Dart, planar::Time> closing_times() const {
    std::map<Dart, planar::Time> times;
    for (const auto [edge, time] : problem_.timing.closings) {
      for (const Dart dart : {forward_dart(edge), backward_dart(edge)}) {
        if (is_edge(dart))
          times[dart] = std::min(time, times.try_emplace(dart, time).first->second);
      }
    }
    return times;
  }

  const Simulated& simulated_;
  const Simulated::Setting& setting_;
  const planar::SimulationProblem& problem_;
  const planar::PreparedNetwork prepared_;
  const planar::Network& network_;
  IdVector<Node, bool> is_safe_;
  IdVector<Node, bool> is_closed_;
  std::map<std::int64_t, std::size_t> types_;  // By their headway.
  std::map<Dart, std::size_t> type_of_;
  std::map<Dart, planar::Time> closing_times_;
};

}  // namespace

std::vector<std::string> stage_sumo(const Simulated& simulated, const Destination& destination,
                                    OutputBatch& batch, std::vector<std::string>& warnings) {
  const std::filesystem::path path(destination.path);
  const std::string stem = path.stem().string();
  if (stem.find_first_of(",; ") != std::string::npos)
    fail(Fault::bad_usage,
         "{}: SUMO splits the names of files at commas and blanks. Choose one without",
         destination.path);
  const SumoWriter writer(simulated);
  const auto add = [&](std::string_view suffix, void (SumoWriter::*write)(OutputFile&) const) {
    Destination beside = destination;
    beside.path = (path.parent_path() / (stem + std::string(suffix))).string();
    batch.add_file(beside, [&](OutputFile& file) { (writer.*write)(file); });
  };
  batch.add_file(destination, [&](OutputFile& file) { writer.write_configuration(stem, file); });
  add(".net.xml", &SumoWriter::write_network);
  add(".rou.xml", &SumoWriter::write_routes);
  add(".add.xml", &SumoWriter::write_additions);
  if (const std::vector<std::string> omissions = writer.omissions(); !omissions.empty())
    warnings.push_back(fmt::format("{}: in SUMO {}", destination.path, fmt::join(omissions, "; ")));
  return {destination.path};
}

}  // namespace planarflow
