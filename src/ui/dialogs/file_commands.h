#pragma once

#include <string>

#include "ui/context.h"

namespace mandelscope::ui {

void ask_to_open(Context& context, Take take);
void ask_to_save(Context& context);
/// The tour must outlive the dialog.
void ask_to_save_tour(Context& context, const Tour& tour);

/// What to call a file of this scene, without an ending.
std::string suggested_name(const Scene& scene);

}  // namespace mandelscope::ui
