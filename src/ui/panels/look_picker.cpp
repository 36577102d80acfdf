#include "ui/panels/look_picker.h"

#include <algorithm>
#include <cmath>

#include "color/looks.h"
#include "render/still.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {

LookPicker::LookPicker(Context& context)
    : context_(context),
      pictures_(looks().size()),
      renderer_(context.model.wake, [this](const Shot& shot, const Job& job) { return render(shot, job); }) {}

void LookPicker::draw() {
  constexpr int kColumns = 3;
  const float width = std::max(2.F, share_of_line(kColumns));
  const ImVec2 size(width, std::round(width * 0.6F));
  follow_view({static_cast<int>(size.x), static_cast<int>(size.y)});
  for (std::size_t i = 0; i < looks().size(); ++i) {
    const FinishedLook& look = looks()[i];
    if (i % kColumns != 0) ImGui::SameLine();
    if (ImGui::InvisibleButton(std::string(look.name).c_str(), size + px(0, 16)))
      context_.go_to([&](Scene& scene) { scene.color = look.coloring; });
    const Box box{ImGui::GetItemRectMin(), ImGui::GetItemRectMin() + size};
    const bool is_chosen = context_.scene().color == look.coloring;
    pictures_[i].draw(box);
    if (is_chosen || ImGui::IsItemHovered()) outline_box(box, is_chosen ? kAccent : kText, px(2));
    draw_text(look.title, {box.middle().x, box.max.y + px(2)}, {0.5F, 0},
              {is_chosen ? kAccent : kText, Font::kSmall});
    tooltip(look.about);
  }
}

void LookPicker::follow_view(Size size) {
  const Model& model = context_.model;
  if (!model.is_at_rest()) return renderer_.cancel();
  Shot shot{context_.scene().view, context_.scene().fractal, size, next_.look};
  shot.fractal.iterations = model.status.limit;
  if (shot != next_) shot.look = 0;
  next_ = shot;
  while (next_.look < looks().size() && renderer_.ask(next_)) {
    const auto& [rendered, pixels] = *renderer_.answer();
    pictures_[rendered.look].set(pixels, rendered.size);
    if (rendered == next_) ++next_.look;
  }
}

std::vector<Rgb> LookPicker::render(const Shot& shot, const Job& job) {
  if (!engine_) engine_ = make_engine({.backend = Backend::kCpu, .references = context_.model.references});
  return render_pixels({shot.view, shot.fractal, looks()[shot.look].coloring},
                       {.size = shot.size, .samples = 3}, *engine_, job);
}

}  // namespace mandelscope::ui
