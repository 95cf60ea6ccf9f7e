#include "render/page/tiles.hpp"

#include <algorithm>
#include <cctype>

#include "common/strings.hpp"
#include "common/vocabulary.hpp"

namespace planarflow {
namespace {

/// Takes the start off the text, if the text has it.
bool take_start(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

bool is_host(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '.' || letter == '-' || letter == ':';
  });
}

}  // namespace

TileSource::TileSource(const MapOptions& options)
    : address(options.tiles), credit(options.tiles_credit), needs_referer(address.empty()) {
  if (address.empty()) {
    if (!credit.empty()) fail(Fault::bad_usage, "--tiles-credit is that of tiles. Add --tiles URL");
    address = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
    credit = "© OpenStreetMap contributors";
  }
  std::string_view rest = address;
  for (const char* scheme : {"https://", "http://"}) {
    if (origin.empty() && take_start(rest, scheme)) origin = scheme;
  }
  const bool has_subdomains = take_start(rest, "{s}.");
  const std::string_view host = rest.substr(0, rest.find('/'));
  const bool has_slots = contains(rest, "{z}") && contains(rest, "{x}") &&
                         (contains(rest, "{y}") || contains(rest, "{-y}"));
  if (origin.empty() || !is_host(host) || !has_slots) {
    fail(Fault::bad_usage, "--tiles takes the address of a tile, as in {}",
         "https://tiles.example.org/{z}/{x}/{y}.png");
  }
  origin.append(has_subdomains ? "*." : "").append(host);
  if (credit.empty()) credit = fmt::format("Background: {}", host);
}

}  // namespace planarflow
