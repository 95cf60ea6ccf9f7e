#include "output/svg.hpp"

#include <array>

#include "common/strings.hpp"

namespace planarflow {
namespace {

bool continues_a_letter(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

/// In ems, by the first byte of a letter. These are about those of DejaVu Sans.
double ems_of(char byte) {
  const auto is_in = [&](std::string_view letters) {
    return letters.find(byte) != std::string_view::npos;
  };
  const auto code = static_cast<unsigned char>(byte);
  if (continues_a_letter(byte)) return 0;
  if (code >= 0xE0 || is_in("mwMW%@")) return 0.98;  // From there on come the square scripts.
  if (code >= 0x80 || ('A' <= byte && byte <= 'Z' && byte != 'I')) return 0.7;
  if (is_in("ftr()[]-/")) return 0.4;
  return is_in(" iljI.,:;'!|") ? 0.31 : 0.62;
}

}  // namespace

std::string escaped_markup(std::string_view text) {
  std::string escaped;
  for (const char character : printable(text)) {
    if (std::string_view("<>&\"'").find(character) == std::string_view::npos) {
      escaped += character;
    } else {
      escaped += fmt::format("&#{};", int{character});
    }
  }
  return escaped;
}

double Font::width_of(std::string_view text) const {
  double ems = 0;
  for (const char byte : text) ems += ems_of(byte);
  return ems * size * (face == Face::bold ? 1.13 : 1);
}

std::string_view Font::start_within(std::string_view text, double width) const {
  for (std::size_t end = 0; end < text.size(); ++end) {
    width -= width_of(text.substr(end, 1));
    if (width < 0 && end > 0 && !continues_a_letter(text[end])) return text.substr(0, end);
  }
  return text;
}

std::string Font::fitted(std::string_view text, double width) const {
  if (width_of(text) <= width) return std::string(text);
  return fmt::format("{}…", trimmed(start_within(text, width - size)));
}

void Svg::add_text(Point at, std::string_view text, const Font& font, Align align,
                   std::string_view attributes) {
  constexpr std::array faces{"", R"( font-weight="bold")", R"( font-style="italic")"};
  constexpr std::array anchors{"", R"( text-anchor="middle")", R"( text-anchor="end")"};
  body_ +=
      fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"{}\" fill=\"{}\"{}{}{}>{}</text>\n",
                  at.x, at.y, font.size, font.colour, faces.at(static_cast<std::size_t>(font.face)),
                  anchors.at(static_cast<std::size_t>(align)), attributes, escaped_markup(text));
}

void Svg::write(Point at, std::string_view text, const Font& font, Align align) {
  add_text(at, text, font, align, "");
}

// The rim is a text of its own, since word processors do not know paint-order.
void Svg::write_over(Point at, std::string_view text, const Font& font, Align align,
                     double degrees) {
  const Point base{at.x, at.y + 0.35 * font.size};
  const std::string turn =
      degrees == 0
          ? ""
          : fmt::format(R"svg( transform="rotate({:.0f} {:.1f} {:.1f})")svg", degrees, at.x, at.y);
  add_text(base, text, font, align, turn + R"( stroke="#fff" stroke-width="3" aria-hidden="true")");
  add_text(base, text, font, align, turn + R"( class="label")");
}

void Svg::stroke(std::string_view path, std::string_view colour, double width,
                 std::string_view attributes) {
  body_ += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{:.1f}\" {}/>\n",
                       path, colour, width, attributes);
}

void Svg::fill(std::string_view path, std::string_view paint, std::string_view attributes) {
  body_ += fmt::format("<path d=\"{}\" fill=\"{}\" fill-rule=\"evenodd\" {}/>\n", path, paint,
                       attributes);
}

}  // namespace planarflow
