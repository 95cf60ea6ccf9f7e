#include "core/run.hpp"

#include <algorithm>

namespace planarflow {
Progress progress_under(const Context& context) {
  if (!context.stop.stop_possible()) return context.progress;
  return [context](std::string_view step, double done) {
    if (context.stop.stop_requested()) throw Cancelled();
    if (context.progress) context.progress(step, done);
  };
}

Run::Run(const Dataset& network, const Context& context, const InputFiles& files_read)
    : dataset(network),
      purpose(context.purpose),
      progress(progress_under(context)),
      files(files_read),
      stop_(context.stop) {}

void Run::stop_if_asked() const {
  if (stop_.stop_requested()) throw Cancelled();
}

std::function<void(double)> Run::progress_of(std::string_view step) const {
  return [this, step](double done) {
    if (progress) progress(step, done);
  };
}

std::function<void()> Run::poll(std::string_view step) const {
  if (!progress) return {};
  return [this, step] { progress(step, 0); };
}

TerminalSelector& Run::selector() {
  return selector_ ? *selector_ : selector_.emplace(dataset, files);
}

std::vector<std::string> Run::warnings() const {
  std::vector<std::string> all = dataset.findings.sentences();
  std::ranges::move(findings.sentences(), std::back_inserter(all));
  return all;
}

}  // namespace planarflow
