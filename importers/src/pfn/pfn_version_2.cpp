// Version 2 is a directory of named sections, each of which is read and checked when it is asked
// for.
#include <cstring>
#include <map>

#include "common/strings.hpp"
#include "common/unicode.hpp"
#include "pfn/pfn_versions.hpp"

namespace planarflow {
namespace {

class SectionReader {
 public:
  explicit SectionReader(std::shared_ptr<const PfnFile> file) : file_(std::move(file)) {
    constexpr std::string_view what = "its directory";
    std::uint64_t count = 0;
    std::memcpy(&count, file_->read(sizeof(PfnHeader), sizeof count, {}, what).bytes.data(),
                sizeof count);
    count = std::min(count, file_->header().body_bytes);  // So that the product cannot overflow.
    const PfnBytes directory =
        file_->read(sizeof(PfnHeader), sizeof count + count * sizeof(PfnSection),
                    file_->header().checksum, what);
    for (std::size_t at = sizeof count; at < directory.bytes.size(); at += sizeof(PfnSection)) {
      PfnSection section;
      std::memcpy(&section, directory.bytes.data() + at, sizeof section);
      const std::string name(section.name.begin(), std::ranges::find(section.name, '\0'));
      require_sound(unread_.emplace(name, section).second);
    }
  }

  template <class Value>
  void array(const std::string& name, planar::SharedArray<Value>& values,
             PfnSection::Need /*need*/) {
    const auto [bytes, owner] = take(name);
    if (bytes.size() % sizeof(Value) != 0) {
      fail(
          "{}: is damaged: the section {} ends within an item. Make it anew with `planarflow "
          "convert`",
          file_->name(), name);
    }
    values = {{reinterpret_cast<const Value*>(bytes.data()), bytes.size() / sizeof(Value)}, owner};
  }

  template <class Transfer>
  void record(const std::string& name, Transfer transfer, PfnSection::Need /*need*/) {
    if (!unread_.contains(name)) return;
    RecordReader archive(take(name));
    transfer(archive);
    require_sound(archive.at_end());
  }

  bool has(const std::string& name) const { return unread_.contains(name); }

  void refuse_unread_essentials() const {
    for (const auto& [name, section] : unread_) {
      if (section.need == PfnSection::Need::optional) continue;
      fail(
          "{}: its answers depend on the section {}, which this planarflow does not know. Use a "
          "newer planarflow",
          file_->name(), in_quotes(as_utf8(name)));
    }
  }

 private:
  PfnBytes take(const std::string& name) {
    const auto entry = unread_.extract(name);
    if (entry.empty()) return {};
    const PfnSection& section = entry.mapped();
    return file_->read(section.offset, section.bytes, section.checksum, "the section " + name);
  }

  std::shared_ptr<const PfnFile> file_;
  std::map<std::string, PfnSection> unread_;
};

}  // namespace

planar::StoredEmbedding read_pfn_version_2(const std::shared_ptr<const PfnFile>& file,
                                           const ReadOptions& options, Dataset& dataset,
                                           PfnParts& parts) {
  SectionReader sections(file);
  transfer_network(sections, dataset, parts);
  sections.refuse_unread_essentials();
  if (options.places) transfer_place_section(sections, dataset.places);

  // Each call works on a copy of the directory, so a failed one can be repeated.
  planar::StoredEmbedding stored{file->name()};
  if (!sections.has("embedding.rotations")) return stored;
  stored.rotations = [sections] {
    SectionReader reader = sections;
    planar::SharedArray<Dart> rotations;
    transfer_rotations(reader, rotations);
    return rotations;
  };
  stored.crossings = [sections] {
    SectionReader reader = sections;
    planar::CrossingLists lists;
    transfer_crossings(reader, lists);
    return lists.first_passage.empty() ? std::nullopt : std::optional(lists);
  };
  return stored;
}

}  // namespace planarflow
