#pragma once

#include <memory>
#include <vector>

#include "ui/context.h"
#include "ui/logic/background_query.h"
#include "ui/widgets/picture.h"

namespace mandelscope::ui {

/// The finished looks, each as a small picture of the present view.
class LookPicker {
 public:
  explicit LookPicker(Context& context);

  void draw();

 private:
  struct Shot {
    View view;
    Fractal fractal;
    Size size;
    std::size_t look = 0;

    friend bool operator==(const Shot&, const Shot&) = default;
  };

  std::vector<Rgb> render(const Shot& shot, const Job& job);
  void follow_view(Size size);

  Context& context_;
  std::vector<Picture> pictures_;
  Shot next_;  ///< They are rendered in turn, so that a slow one holds up no other.
  std::unique_ptr<Engine> engine_;
  BackgroundQuery<Shot, std::vector<Rgb>> renderer_;
};

}  // namespace mandelscope::ui
