// A map as a brief of one page: question, answer, picture, key, assumptions and credit.
#include <algorithm>
#include <cmath>

#include "core/result/words.hpp"
#include "render/drawings.hpp"
#include "render/figure/svg_curve.hpp"
#include "render/figure/svg_picture.hpp"

namespace planarflow {
namespace {

// At the width of a printed page, the smallest letters then still have 7 points.
constexpr double page_width = 720;
constexpr double left = 14;
constexpr double right = page_width - left;
constexpr double gutter = 12;

constexpr Font heading{12.5, Font::Face::bold};
constexpr Font small_print{11.5, Font::Face::plain, colour::slate};

class Figure {
 public:
  Figure(const Map& map, std::span<const Name> names) : map_(map), names_(names) {}

  std::string draw() && {
    const Brief& brief = map_.brief;
    write_paragraph(brief.title, {22, Font::Face::bold});
    write_paragraph(brief.question, {12.5, Font::Face::plain, colour::slate});
    y_ += 6;
    write_paragraph(brief.answer, {17, Font::Face::bold});
    for (const std::string& finding : brief.findings) write_paragraph(finding, {12.5});
    draw_pictures();
    draw_legend();
    for (const Sheet& sheet : map_.sheets()) write_key(sheet);
    write_assumptions();
    y_ += 8;
    constexpr Font footnote{10.5, Font::Face::plain, colour::slate};
    write_paragraph(map_.credit(), footnote);
    write_paragraph(brief.command, footnote);
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1:.0f}" viewBox="0 0 {0} {1:.0f}" )"
        R"(font-family="Arial, Helvetica, sans-serif" stroke-linecap="round" stroke-linejoin="round">)"
        "\n<title>{2}</title>\n"
        R"svg(<pattern id="hatching" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">)svg"
        R"(<path d="M3 0V6" stroke="{3}" stroke-width="1.3"/></pattern>)"
        "\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{4}</svg>\n",
        page_width, y_ + left, escaped_markup(brief.title), colour::vermilion, svg_.body());
  }

 private:
  /// Breaks lines at blanks, where there are any.
  void write_paragraph(std::string_view text, const Font& font, double end = right) {
    while (!text.empty()) {
      std::string_view line = font.start_within(text, end - left);
      if (const std::size_t blank = line.rfind(' ');
          line.size() < text.size() && blank != std::string_view::npos)
        line = line.substr(0, blank + 1);
      svg_.write({left, y_ += 1.35 * font.size}, trimmed(line), font);
      text.remove_prefix(line.size());
    }
  }

  /// A close-up stands beside a tall frame, and below a wide one.
  void draw_pictures() {
    const Box frame = map_.frame();
    const std::optional<Box> close_up = map_.close_up();
    const double shape = size_of(frame).y / size_of(frame).x;
    const bool is_beside = close_up && shape > 0.9;
    const double width = (right - left) * (is_beside ? 0.6 : 1);
    const double top = y_ + gutter;
    y_ = top + std::clamp(width * shape, 300.0, close_up && !is_beside ? 360.0 : 540.0);
    const View whole(frame, {{left, top}, {left + width, y_}});
    draw_sheets(svg_, map_, whole, "whole");
    if (close_up) {
      const View close(*close_up, is_beside ? Box{{left + width + gutter, top}, {right, y_}}
                                            : Box{{left, y_ + gutter}, {right, y_ + gutter + 220}});
      svg_.stroke(outline_path(whole(close.shown())), colour::black, 0.8,
                  R"svg(clip-path="url(#whole)")svg");
      draw_sheets(svg_, map_, close, "close");
      svg_.stroke(outline_path(close.box), colour::black, 1);
      write_labels(svg_, map_, names_, close);
      y_ = close.box.high.y;
    }
    write_labels(svg_, map_, names_, whole);
  }

  void draw_legend() {
    constexpr double sample_width = 34;
    constexpr Font font{11.5};
    double x = page_width;
    // NOLINTNEXTLINE(modernize-loop-convert): Clang 14 cannot compile views::reverse.
    for (auto sheet = map_.sheets().rbegin(); sheet != map_.sheets().rend(); ++sheet) {
      for (std::size_t i = 0; i < sheet->pens.size() && is_in_figure(*sheet); ++i) {
        const Pen& pen = sheet->pens[i];
        if (pen.meaning.empty() ||
            std::ranges::find(sheet->marks, i, &Mark::pen) == sheet->marks.end())
          continue;
        const double width = sample_width + font.width_of(pen.meaning);
        if (x + width > right) {
          x = left;
          y_ += 20;
        }
        draw_sample(svg_, *sheet, pen, {x + 15, y_ - 4});
        svg_.write({x + sample_width, y_}, pen.meaning, font);
        x += width + gutter;
      }
    }
  }

  enum class Room { narrow, wide };

  /// A long key has two columns, and ids in place of remarks.
  void write_key(const Sheet& sheet) {
    constexpr std::size_t most_in_one_column = 12;
    std::vector<const Entry*> entries;
    for (const Mark& mark : sheet.marks) {
      if (mark.entry) entries.push_back(&*mark.entry);
    }
    if (entries.empty()) return;
    y_ += gutter;
    write_paragraph(sheet.title, heading);
    const double top = y_ += 5;
    if (entries.size() <= most_in_one_column) {
      for (const Entry* entry : entries) write_entry(sheet, *entry, Room::wide, left, right);
    } else {
      const std::size_t half = entries.size() / 2;
      for (const Entry* entry : std::span(entries).last(half))
        write_entry(sheet, *entry, Room::narrow, page_width / 2 + gutter, right);
      y_ = top;
      for (const Entry* entry : std::span(entries).first(entries.size() - half))
        write_entry(sheet, *entry, Room::narrow, left, page_width / 2 - gutter);
    }
    write_paragraph(sheet.rest, small_print);
  }

  /// The remark stands beside the name if both fit, and else below it.
  void write_entry(const Sheet& sheet, const Entry& entry, Room room, double from, double to) {
    const Font plain{room == Room::wide ? 12 : 10.5};
    const Font bold{plain.size, Font::Face::bold};
    constexpr Font tiny{9, Font::Face::plain, colour::slate};
    const std::string_view remark = room == Room::wide ? std::string_view(entry.remark) : "";
    const std::string_view id = room == Room::wide ? "" : std::string_view(entry.id);
    const double start = from + 24;
    const double middle = from + 0.45 * (to - from);
    const double end = to - bold.width_of(entry.amount) - 2;
    y_ += 14;
    draw_badge(svg_, sheet, entry, {from + 9, y_ - 4});
    svg_.write({start, y_}, plain.fitted(entry.name, end - start - tiny.width_of(id)), plain);
    if (!id.empty()) svg_.write({end, y_}, id, tiny, Svg::Align::right);
    svg_.write({to, y_}, entry.amount, bold, Svg::Align::right);
    if (!remark.empty()) {
      const bool fits = start + plain.width_of(entry.name) < middle &&
                        middle + small_print.width_of(remark) < end;
      svg_.write(fits ? Point{middle, y_} : Point{start, y_ += 14},
                 small_print.fitted(remark, to - start), small_print);
    }
    svg_.stroke(fmt::format("M{:.1f} {:.1f}H{:.1f}", from, y_ += 6, to), colour::mist, 0.5);
  }

  /// With the curve or the chart beside them, if there is one.
  void write_assumptions() {
    constexpr Point curve_size{250, 125};
    const double top = y_ += gutter;
    const bool has_curve = map_.chart || (map_.timeline && map_.timeline->curve.back().x > 0 &&
                                          map_.timeline->curve.back().y > 0);
    if (!map_.brief.assumptions.empty()) write_paragraph("Assumptions", heading);
    for (const std::string& assumption : map_.brief.assumptions)
      write_paragraph(assumption, small_print, has_curve ? right - curve_size.x - gutter : right);
    if (!has_curve) return;
    svg_.write(
        {right - curve_size.x, top + 1.35 * heading.size},
        map_.chart ? map_.chart->title : capitalized(map_.timeline->noun) + " safe over time",
        heading);
    const Box box{{right - curve_size.x, top + 28}, {right, top + 28 + curve_size.y}};
    if (map_.chart) {
      draw_chart(svg_, *map_.chart, box);
    } else {
      draw_curve(svg_, *map_.timeline, box);
    }
    y_ = std::max(y_, box.high.y);
  }

  const Map& map_;
  std::span<const Name> names_;
  Svg svg_;
  double y_ = 4;  // The baseline of the last line, or the foot of what was drawn last.
};

}  // namespace

std::string svg_figure(const Map& map, std::span<const Name> names) {
  return Figure(map, names).draw();
}

}  // namespace planarflow
