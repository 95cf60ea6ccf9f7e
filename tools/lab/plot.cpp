#include <cmath>

#include "lab/staged_results.hpp"
#include "output/svg.hpp"
#include "planarflow/lab.hpp"

namespace planarflow {
namespace {

constexpr Box plot_area{{70, 20}, {730, 400}};

/// From a logarithm to a place on the page.
struct LogAxis {
  double place(double value) const {
    return from + (to - from) * (std::log10(value) - low) / (high - low);
  }

  /// Each power of ten, with 2 and 5 times it on a short axis.
  std::vector<double> ticks() const {
    std::vector<double> values;
    for (auto exponent = static_cast<int>(std::floor(low)); exponent <= high; ++exponent) {
      for (const double digit : {1, 2, 5}) {
        const double value = digit * std::pow(10, exponent);
        if ((digit == 1 || high - low < 2.5) && std::log10(value) >= low &&
            std::log10(value) <= high)
          values.push_back(value);
      }
    }
    return values;
  }

  double low;
  double high;
  double from;
  double to;
};

std::string text_at(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor,
                     escaped_markup(text));
}

std::string line_between(Point from, Point to, std::string_view colour) {
  return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\"/>\n", from.x, from.y,
                     to.x, to.y, colour);
}

/// The colours repeat with open dots.
std::string dot_at(Point at, std::size_t series, std::string_view colour, std::size_t colours) {
  return fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.5\" stroke=\"{}\" fill=\"{}\"/>\n",
                     at.x, at.y, colour, series / colours % 2 == 0 ? colour : "#fff");
}

}  // namespace

void stage_plot(std::span<const PowerLaw> laws, std::string_view x, std::string_view y,
                const Destination& svg, OutputBatch& batch) {
  std::vector<Point> all;
  for (const PowerLaw& law : laws) all.insert(all.end(), law.points.begin(), law.points.end());
  if (all.empty())
    fail("{}: no run has both {} and {} above 0. Choose columns of the table with --x and --y",
         svg.path, x, y);
  constexpr double padding = 0.1;
  const auto [low, high] = bounding_box(all);
  const LogAxis across{std::log10(low.x) - padding, std::log10(high.x) + padding, plot_area.low.x,
                       plot_area.high.x};
  const LogAxis up{std::log10(low.y) - padding, std::log10(high.y) + padding, plot_area.high.y,
                   plot_area.low.y};

  constexpr std::string_view grid = "#e1e4e8";
  std::string body;
  for (const double tick : across.ticks()) {
    body += line_between({across.place(tick), up.from}, {across.place(tick), up.to}, grid) +
            text_at(across.place(tick), up.from + 16, "middle", fmt::format("{:.7g}", tick));
  }
  for (const double tick : up.ticks()) {
    body += line_between({across.from, up.place(tick)}, {across.to, up.place(tick)}, grid) +
            text_at(across.from - 6, up.place(tick) + 4, "end", fmt::format("{:.7g}", tick));
  }
  body +=
      text_at(across.to, up.from + 34, "end", x) + text_at(across.from - 60, up.to - 6, "start", y);

  constexpr std::array colours{colour::blue,   colour::vermilion, colour::green, colour::black,
                               colour::orange, colour::purple,    colour::sky};
  double legend = up.from + 34;
  for (std::size_t series = 0; series < laws.size(); ++series, legend += 18) {
    const PowerLaw& law = laws[series];
    const std::string_view ink = colours.at(series % colours.size());
    std::string label = law.series;
    if (law.exponent) {
      const Box span = bounding_box(law.points);
      const auto on_line = [&](double at) {
        return Point{across.place(at),
                     up.place(law.factor * std::pow(at, law.exponent.value_or(0)))};
      };
      body += line_between(on_line(span.low.x), on_line(span.high.x), ink);
      label += fmt::format(": exponent {:.2f}", *law.exponent);
    }
    for (const Point point : law.points)
      body += dot_at({across.place(point.x), up.place(point.y)}, series, ink, colours.size());
    body += dot_at({across.from + 4, legend - 4}, series, ink, colours.size()) +
            text_at(across.from + 14, legend, "start", label);
  }
  batch.add_file(svg, [&](OutputFile& file) {
    file.write(
        fmt::format("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"760\" height=\"{:.0f}\" "
                    "font-family=\"sans-serif\" font-size=\"12\">\n"
                    "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}</svg>\n",
                    legend, body));
  });
}

void write_plot(std::span<const PowerLaw> laws, std::string_view x, std::string_view y,
                const Destination& svg) {
  OutputBatch batch;
  stage_plot(laws, x, y, svg, batch);
  batch.commit();
}

}  // namespace planarflow
