#include "explorer/commands.h"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace mandelscope {

void Commands::add(Command command) {
  if (std::ranges::count(commands_, command.name, &Command::name) > 0) {
    throw std::logic_error("two commands are named " + command.name);
  }
  for (const std::string& key : command.keys) {
    if (with_key(key) != nullptr) throw std::logic_error("two commands have the key " + key);
  }
  commands_.push_back(std::move(command));
}

const Command& Commands::named(std::string_view name) const {
  const auto found = std::ranges::find(commands_, name, &Command::name);
  if (found == commands_.end()) throw std::logic_error("no command is named " + std::string(name));
  return *found;
}

const Command* Commands::with_key(std::string_view key) const {
  const auto found = std::ranges::find_if(commands_, [&](const Command& command) {
    return std::ranges::find(command.keys, key) != command.keys.end();
  });
  return found == commands_.end() ? nullptr : &*found;
}

std::span<const Gesture> gestures() {
  static constexpr auto kGestures = std::to_array<Gesture>({
      {"Wheel", "Zoom about the cursor"},
      {"Left drag", "Pan"},
      {"Right drag", "Zoom to a box"},
      {"Hold middle", "Zoom in and steer"},
      {"Shift+middle", "Zoom out and steer"},
      {"Double click", "Zoom in on a point"},
      {"Shift+wheel", "Rotate"},
  });
  return kGestures;
}

}  // namespace mandelscope
