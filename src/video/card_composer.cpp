#include "video/card_composer.h"

#include "gpu/card.h"

namespace mandelscope {
namespace {

void set_fit(const Program& program, const std::string& name, const KeyframeFit& fit) {
  program.set((name + ".origin").c_str(), fit.placement.origin);
  program.set((name + ".across").c_str(), fit.placement.across);
  program.set((name + ".down").c_str(), fit.placement.down);
  program.set((name + ".footprint").c_str(), Vec2{fit.columns.footprint, fit.rows.footprint});
  program.set((name + ".margin").c_str(), Vec2{fit.columns.margin, fit.rows.margin});
}

}  // namespace

struct CardComposer::Textures {
  Texture outer;
  Texture inner;
  Texture frame;
};

std::vector<Rgb> CardComposer::compose(const FrameSources& sources, const FrameStyle& style, Card& card) {
  if (!textures_) textures_ = card.share(Textures{{{1, 1}, kRgba16}, {{1, 1}, kRgba16}, {style.size, kRgb8}});
  Passes& passes = card.passes();
  const FrameRecipe recipe(sources, style);
  const auto color = [&](const Keyframe& keyframe, const KeyframeFit& fit, Texture& colors) {
    if (colors.size() != keyframe.size) colors = Texture(keyframe.size, kRgba16);
    card.colors().set_coloring(style.coloring, recipe.statistics, fit.picture);
    passes.bind({{&colors}});
    card.colors().draw(*keyframe.on_card, passes, ColorOutput::kExact);
  };
  color(sources.outer, recipe.outer, textures_->outer);
  if (recipe.fade > 0) color(sources.inner, recipe.inner, textures_->inner);

  const Program& program = passes.use("video_frame.frag");
  program.set("outer", textures_->outer, 0);
  program.set("inner", textures_->inner, 1);
  set_fit(program, "outer_fit", recipe.outer);
  set_fit(program, "inner_fit", recipe.inner);
  program.set("jitter", kKeyframeJitter);
  program.set("fade", recipe.fade);
  program.set("dither", card.colors().dithers());
  passes.bind({{&textures_->frame}});
  passes.draw();
  std::vector<Rgb> pixels(style.size.area());
  passes.read(textures_->frame, Rect::of(style.size), pixels.data());
  return pixels;
}

}  // namespace mandelscope
