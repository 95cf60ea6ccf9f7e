#include "files/unpacker.hpp"

#include <new>
#include <span>

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include "common/vocabulary.hpp"

namespace planarflow {

/// One stream.
class Unpacker::Decoder {
 public:
  enum class Status { going_on, ended, damaged };

  Decoder() = default;
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  virtual ~Decoder() = default;

  /// Drops what it has read from the front of `packed`, and what it has filled from that of
  /// `output`.
  virtual Status step(std::string_view& packed, std::span<char>& output) = 0;

 protected:
  /// The three libraries name the fields of their streams alike. `run` returns one of the codes.
  template <class Stream, class Run>
  static Status step_with(Stream& stream, std::string_view& packed, std::span<char>& output,
                          Run run, int going_on, int stalled, int ended, int no_memory) {
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(packed.data()));
    stream.avail_in = packed.size();
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(output.data());
    stream.avail_out = output.size();
    const int code = run();
    if (code == no_memory) throw std::bad_alloc();
    packed.remove_prefix(packed.size() - stream.avail_in);
    output = output.last(stream.avail_out);
    if (code == going_on || code == stalled) return Status::going_on;
    return code == ended ? Status::ended : Status::damaged;
  }
};

namespace {

class GzipDecoder final : public Unpacker::Decoder {
 public:
  GzipDecoder() {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }
  ~GzipDecoder() override { inflateEnd(&stream_); }

  Status step(std::string_view& packed, std::span<char>& output) override {
    const auto run = [&] { return inflate(&stream_, Z_NO_FLUSH); };
    return step_with(stream_, packed, output, run, Z_OK, Z_BUF_ERROR, Z_STREAM_END, Z_MEM_ERROR);
  }

 private:
  z_stream stream_{};
};

class Bzip2Decoder final : public Unpacker::Decoder {
 public:
  Bzip2Decoder() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&stream_); }

  Status step(std::string_view& packed, std::span<char>& output) override {
    const auto run = [&] { return BZ2_bzDecompress(&stream_); };
    return step_with(stream_, packed, output, run, BZ_OK, BZ_OK, BZ_STREAM_END, BZ_MEM_ERROR);
  }

 private:
  bz_stream stream_{};
};

class XzDecoder final : public Unpacker::Decoder {
 public:
  XzDecoder() {
    constexpr std::uint64_t most_memory = std::uint64_t{1} << 30U;
    if (lzma_stream_decoder(&stream_, most_memory, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~XzDecoder() override { lzma_end(&stream_); }

  Status step(std::string_view& packed, std::span<char>& output) override {
    const auto run = [&] { return lzma_code(&stream_, LZMA_RUN); };
    return step_with(stream_, packed, output, run, LZMA_OK, LZMA_BUF_ERROR, LZMA_STREAM_END,
                     LZMA_MEM_ERROR);
  }

 private:
  lzma_stream stream_{};
};

std::unique_ptr<Unpacker::Decoder> decoder_for(Unpacker::Packing packing) {
  if (packing == Unpacker::Packing::gzip) return std::make_unique<GzipDecoder>();
  if (packing == Unpacker::Packing::bzip2) return std::make_unique<Bzip2Decoder>();
  return std::make_unique<XzDecoder>();
}

}  // namespace

std::optional<Unpacker::Packing> Unpacker::packing_of(std::string_view start) {
  if (start.starts_with("\x1F\x8B")) return Packing::gzip;
  if (start.starts_with("BZh") && contains(start.substr(0, 16), "1AY&SY")) return Packing::bzip2;
  return start.starts_with("\3757zXZ") ? std::optional(Packing::xz) : std::nullopt;
}

Unpacker::Unpacker(Packing packing, std::string name)
    : packing_(packing), name_(std::move(name)), buffer_(preview_bytes, '\0') {}

Unpacker::~Unpacker() = default;

bool Unpacker::feed(std::string_view packed, const TakeBytes& take) {
  for (bool has_more_to_give = false; has_more_to_give || !packed.empty();) {
    if (!decoder_ && packed.front() == '\0') {  // Padding after a stream.
      packed.remove_prefix(1);
      continue;
    }
    if (!decoder_) decoder_ = decoder_for(packing_);
    std::span<char> output(buffer_);
    const Decoder::Status status = decoder_->step(packed, output);
    if (status == Decoder::Status::damaged) finish();
    if (status == Decoder::Status::ended) decoder_.reset();
    if (!take({buffer_.data(), buffer_.size() - output.size()})) return false;
    has_more_to_give = decoder_ && output.empty();
  }
  return true;
}

void Unpacker::finish() const {
  if (decoder_) fail("{}: is damaged or cut short. Fetch it again", name_);
}

}  // namespace planarflow
