#include "gpu/card.h"

#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/bounded_axes.h"
#include "orbit/cycle_finder.h"

namespace mandelscope {

Card::Card(std::shared_ptr<ReferenceCache> references, CardOptions options)
    : max_side_(options.max_side),
      kernels_(std::move(references), options.slice_seconds, options.max_array_length) {}

std::shared_ptr<CardField> Card::new_field(Rect area, Channels channels) {
  // Enough for the fields that a frame, or an antialiased block, lets go of.
  constexpr std::ptrdiff_t kMostSpares = 3;
  discarded_->take_all();
  std::ranges::move(unused_fields_->take_all(), std::back_inserter(spare_fields_));
  const auto spare = std::ranges::find_if(spare_fields_, [&](const auto& field) {
    return field->area().size() == area.size() && field->channels() == channels;
  });
  const bool reuses = spare != spare_fields_.end();
  std::shared_ptr<CardField> field =
      discard_into(unused_fields_, reuses ? std::move(**spare) : CardField(area, channels));
  if (reuses) spare_fields_.erase(spare);
  spare_fields_.erase(spare_fields_.begin(),
                      spare_fields_.end() - std::min(kMostSpares, std::ssize(spare_fields_)));
  field->reset(area, passes_);
  return field;
}

Report Card::prepare(const Request& request, const Job& job) {
  job.throw_if_stopped();
  const Stopwatch stopwatch;
  const bool perturbation = kernels_.reference_for(request, job) != nullptr;
  return {.backend = "gpu",
          .method = perturbation ? "perturbation" : "direct",
          .reference_seconds = stopwatch.seconds()};
}

Report Card::iterate(const Request& request, CardField& field, const Job& job) {
  if (!field.channels().has(Channel::kCycles)) return run_shader(request, field, job);
  Field on_host(field.area(), {Channel::kCycles});
  field.download(Channel::kCounts, on_host, passes_);
  field.download(Channel::kCycles, on_host, passes_);
  CycleFinder::mark_pending_as_unexamined(on_host);
  Request unannounced = request;
  unannounced.on_finished = nullptr;
  Report report = run_shader(unannounced, field, job);

  const Stopwatch stopwatch;
  field.download(Channel::kCounts, on_host, passes_);
  const std::shared_ptr<const Reference> reference = kernels_.reference_for(request, job);
  const CycleFinder cycles(request, reference.get());
  tbb::parallel_for_each(tiles_in_order(field.area(), {}),
                         [&](Rect tile) { cycles.examine(on_host, tile, job); });
  field.upload(Channel::kCycles, on_host, field.area());
  Fence().wait();
  if (request.on_finished) request.on_finished(field.area());
  report.iteration_seconds += stopwatch.seconds();
  return report;
}

Report Card::run_shader(const Request& request, CardField& field, const Job& job) {
  Report report = prepare(request, job);
  report.iterated_pixels = field.count_pending(passes_);
  field.mark_bounded(pixels_on_bounded_axes(request, field.area()), passes_);
  const Kernel kernel =
      kernels_.use(request, kernels_.reference_for(request, job), field.channels(), passes_, job);
  report.iteration_seconds = Slicer(kernel, request, field, passes_, state_, job).run(report.iterated_pixels);
  return report;
}

}  // namespace mandelscope
