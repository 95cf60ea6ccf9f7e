#include "planarflow/findings.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "common/strings.hpp"

namespace planarflow {

std::string Finding::sentence() const {
  constexpr std::size_t most_shown = 3;
  constexpr std::size_t longest_example = 250;
  const std::size_t shown = std::min(most_shown, examples.size());
  std::string list;
  for (std::size_t i = 0; i < shown; ++i)
    list += (i == 0 ? "" : "; ") + shortened(examples[i].text, longest_example);
  if (count > shown) list += fmt::format("; and {} more", count - shown);
  return fmt::format("{} ({}){}{}", summary, list, remedy.empty() ? "" : ". ", remedy);
}

void Findings::add(const FindingKind& kind, std::string example,
                   std::optional<planar::Point> position) {
  auto finding = std::ranges::find(findings_, kind.name, &Finding::kind);
  if (finding == findings_.end()) {
    finding = findings_.insert(
        finding, {std::string(kind.name), std::string(kind.summary), std::string(kind.remedy)});
  }
  if (++finding->count <= most_examples)
    finding->examples.push_back({std::move(example), position});
}

std::vector<std::string> Findings::sentences() const {
  std::vector<std::string> lines;
  lines.reserve(findings_.size());
  for (const Finding& finding : findings_) lines.push_back(finding.sentence());
  return lines;
}

}  // namespace planarflow
