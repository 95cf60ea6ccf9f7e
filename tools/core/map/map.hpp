// What a map shows, whatever it is drawn on.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/map/colours.hpp"
#include "core/map/projection.hpp"
#include "planarflow/layers.hpp"

namespace planarflow {

/// The words around a map. It is handed on without its run, so they must say all that matters.
struct Brief {
  std::string title;
  std::string question = {};
  std::string answer = {};
  std::vector<std::string> findings = {};
  std::vector<std::string> assumptions = {};
  std::string command = {};  ///< That made it, if it is known.
};

/// One entry of the legend.
struct Pen {
  std::string meaning;
  std::string_view colour;
  double width = 1;      ///< Of a line, or a point's diameter, in pixels.
  bool is_ring = false;  ///< For points, which then differ from others by more than their colour.
};

/// A row of the key, and a badge with its tag on the map.
struct Entry {
  std::string tag;
  std::string name;
  std::string remark;
  std::string amount;
  std::string id = {};  ///< Stands in for the remark where a key has no room for that.
};

struct Mark {
  Polyline points;  ///< Projected.
  std::vector<std::string> values = {};
  std::size_t pen = 0;
  double weight = 1;  ///< Scales the pen's width.
  std::optional<Entry> entry = std::nullopt;
  /// On a sheet of moments, a digit from 0 to 9 for each frame. It chooses among the pens, and
  /// scales a point. 0 hides the mark.
  std::string frames = {};
  std::vector<Polyline> holes = {};
};

/// Marks of one kind, which a reader can switch on and off.
struct Sheet {
  /// A backdrop has no values and no legend. What is closed has crosses or hatching, so that it
  /// differs from a bottleneck by more than its colour.
  enum class Style { plain, backdrop, dashed, closed, arrows, highlighted };
  /// Whether the time slider shows it for the whole time, for each moment, or always.
  enum class Time { always, whole, moment };
  enum class Shown { no, yes };
  /// Whether the map opens on it: not at all, as far as it lies near the rest, or on all of it.
  enum class Framed { no, if_near, yes };

  std::string title;
  Layer::Shape shape = Layer::Shape::line;
  std::vector<Pen> pens;
  Style style = Style::plain;
  bool shown = true;
  Framed framed = Framed::no;
  Time time = Time::always;
  std::string_view badge = colour::black;
  std::string rest = {};  ///< Below its entries, about the marks that have none.
  std::vector<std::string> fields = {};
  std::vector<Mark> marks = {};

  /// Where the mark's badge points.
  Point anchor_of(const Mark& mark) const;
};

/// Written at a point or along a line, where there is room.
struct Name {
  enum class Kind { terminal, town, village, station, water, street, digit };

  Kind kind = Kind::village;
  std::string text;
  Polyline points;  ///< Projected.
};

/// An amount that grows with time. Each point of its curve but the last starts a frame.
struct Timeline {
  std::string noun;
  std::vector<Point> curve = {};      ///< Minutes, and the amount.
  std::vector<Point> best_case = {};  ///< A second curve to compare with, if any.
  std::vector<double> caught = {};    ///< By each point of the first, if any are.
};

/// A few points, whose axes start at 0 and end beyond it.
struct Chart {
  std::string title;
  std::string across;  ///< What the horizontal axis counts.
  std::vector<Point> points = {};
  /// If this is above 0, each point holds until the next, and the last until here.
  double steps_until = 0;
};

class Map {
 public:
  using Row = std::span<const Layer::Value>;

  /// Throws Fault::bad_input for a network without coordinates.
  explicit Map(const Dataset& dataset);

  /// A sheet without marks is dropped.
  void add(Sheet sheet);
  /// Adds a mark for each of the layer's rows, which `dress` may give a pen, a weight and an entry,
  /// or take its points to leave it out.
  void add(Sheet sheet, const Layer& layer, const std::function<void(Row, Mark&)>& dress = {});
  void mark_areas(Sheet& sheet, std::span<const Polygon> areas, const std::string& name,
                  std::size_t pen = 0) const;

  // These two take the dataset's coordinates.
  void add_name(Name::Kind kind, std::string text, Point at);
  void keep_in_view(std::span<const Point> points);

  /// Puts waters and the network under all sheets, once those are complete. Of a large network it
  /// takes only the region around the frame, and there only so many edges.
  void add_backdrop();

  const Dataset& dataset() const { return dataset_; }
  const Projection& projection() const { return projection_; }
  const std::vector<Sheet>& sheets() const { return sheets_; }  ///< From the bottom up.
  /// The data's own credit, today's date, the input with its date, and the profile.
  std::string credit() const;

  // No frame is without area.
  Box whole_frame() const;  ///< The backdrop, and before that is added, all nodes.
  /// The result and a margin.
  Box frame() const;
  /// A much closer one, where most of what the key is about lies close together.
  std::optional<Box> close_up() const;

  /// Calls `visit(edge, line)` for the edges of the backdrop, ascending.
  template <class Visit>
  void for_each_drawn_edge(Visit visit) const {
    for (const auto& [edge, mark] : drawn_edges_)
      visit(edge, sheets_[network_sheet_].marks[mark].points);
  }

  /// Those that were added, then places, waters and streets: the most wanted first.
  std::vector<Name> names() const;

  Brief brief;
  std::optional<Timeline> timeline;
  std::optional<Chart> chart;  ///< For a map without a timeline.

 private:
  /// With a margin, and a least size that the network's own may undercut.
  Box with_surroundings(const Box& box, double least_metres) const;
  std::optional<Box> region_that_matters() const;
  Sheet network_sheet(const std::optional<Box>& region);

  const Dataset& dataset_;
  Projection projection_;
  std::vector<Sheet> sheets_;
  std::vector<Name> own_names_;
  Box drawn_box_;
  std::size_t network_sheet_ = 0;
  std::vector<std::pair<Edge, std::size_t>> drawn_edges_;  // With their marks there, ascending.
  Polyline in_view_;
};

inline Point between(Point from, Point to, double share) {
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}
inline Point size_of(const Box& box) {
  return {box.high.x - box.low.x, box.high.y - box.low.y};
}
inline double longer_side(const Box& box) {
  return std::max(size_of(box).x, size_of(box).y);
}
inline double diagonal_of(const Box& box) {
  return std::hypot(size_of(box).x, size_of(box).y);
}
inline Box grown(const Box& box, double margin) {
  return {{box.low.x - margin, box.low.y - margin}, {box.high.x + margin, box.high.y + margin}};
}
double length_of(std::span<const Point> line);
/// The two of their bounding box.
void append_corners(std::span<const Point> points, Polyline& corners);

}  // namespace planarflow
