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
  struct Subject {
    View view;
    Fractal fractal;
    Size size;

    friend bool operator==(const Subject&, const Subject&) = default;
  };
  using Previews = std::vector<std::vector<Rgb>>;

  Previews render(const Subject& subject, const Job& job);
  void follow_view(Size size);

  Context& context_;
  std::vector<Picture> pictures_;
  std::unique_ptr<Engine> engine_;
  BackgroundQuery<Subject, Previews> renderer_;
};

}  // namespace mandelscope::ui
