// The writing of SVG, which all our drawings share.
#pragma once

#include <string>
#include <string_view>

#include "common/vocabulary.hpp"
#include "core/map/colours.hpp"

namespace planarflow {

/// For text and attribute values, in XML and HTML alike.
std::string escaped_markup(std::string_view text);

struct Font {
  enum class Face { plain, bold, italic };

  double size = 13;
  Face face = Face::plain;
  std::string_view colour = colour::black;

  /// The reader's program chooses the typeface, so this is the width in a wide one.
  double width_of(std::string_view text) const;
  /// The longest start of the text that is no wider. It has a letter, if the text has.
  std::string_view start_within(std::string_view text, double width) const;
  /// With an ellipsis, if it had to be cut.
  std::string fitted(std::string_view text, double width) const;
};

/// The elements of a drawing, in pixels from the top left.
class Svg {
 public:
  enum class Align { left, centre, right };

  /// `at` is on the baseline.
  void write(Point at, std::string_view text, const Font& font, Align align = Align::left);
  /// `at` is at half its height. It is turned about that, and a white rim keeps it clear.
  void write_over(Point at, std::string_view text, const Font& font, Align align,
                  double degrees = 0);

  void stroke(std::string_view path, std::string_view colour, double width,
              std::string_view attributes = "");
  void fill(std::string_view path, std::string_view paint, std::string_view attributes = "");
  void add(std::string_view markup) { body_ += markup; }

  const std::string& body() const { return body_; }

 private:
  void add_text(Point at, std::string_view text, const Font& font, Align align,
                std::string_view attributes);

  std::string body_;
};

}  // namespace planarflow
