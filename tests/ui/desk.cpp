#include "ui/desk.h"

#include <imgui_internal.h>

#include <chrono>
#include <span>
#include <stdexcept>
#include <thread>

#include "explorer/navigation_commands.h"

namespace mandelscope::ui {

Desk::Desk(const Folders& folders, Size size, float scale) : store(folders) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.DisplaySize = to_imgui(size.middle() * 2);
  io.KeyMap[ImGuiKey_Enter] = kEnter;
  io.KeyMap[ImGuiKey_Escape] = kEscape;
  io.KeyMap[ImGuiKey_Tab] = kTab;
  io.KeyMap[ImGuiKey_DownArrow] = kDown;
  io.KeyMap[ImGuiKey_Backspace] = kBackspace;
  apply_theme(scale);

  model.preferences = store.settings().preferences;
  model.navigator.resize(size);
  model.navigator.reset(store.last_scene().value_or(Scene{}));
  add_navigation_commands(model);
  workspace = std::make_unique<Workspace>(model, store);
  settle();
}

Desk::~Desk() {
  workspace.reset();
  ImGui::DestroyContext();
}

double Desk::frame() {
  input_.feed(ImGui::GetIO(), !workspace->context().file_dialog.is_ready_for_keys());
  ImGui::NewFrame();
  const double seconds = workspace->draw();
  ImGui::Render();
  workspace->keep_changes();
  return seconds;
}

void Desk::settle(const std::function<bool()>& done) {
  const Stopwatch stopwatch;
  for (int calm_frames = 0; calm_frames < 5;) {
    frame();
    const bool is_calm = input_.empty() && !workspace->context().chores.busy() && done();
    calm_frames = is_calm ? calm_frames + 1 : 0;
    if (!is_calm) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    if (stopwatch.seconds() > 60)
      throw std::runtime_error("the panels did not settle; notices: " + notices());
  }
}

void Desk::run(std::string_view command) {
  model.run(model.commands.named(command));
  settle();
}

void Desk::show_panel(const char* name) {
  workspace->context().settings.panel = name;
  settle();
}

ImVec2 Desk::point_at(Path path) {
  const Box area = window(*path.begin()).value();
  ImGuiID id = ImGui::FindWindowByName(*path.begin())->ID;
  for (const char* label : std::span(path).subspan(1)) id = ImHashStr(label, 0, id);
  for (int y = 0; y < static_cast<int>(area.size().y); y += 15) {
    for (int x = 0; x < static_cast<int>(area.size().x); x += 22) {
      const ImVec2 position = area.min + ImVec2(static_cast<float>(x), static_cast<float>(y));
      move_to(position);
      frame();
      // GetHoveredID() would fall back on the frame before.
      if (ImGui::GetCurrentContext()->HoveredId == id) return position;
    }
  }
  throw std::runtime_error(std::string("the cursor cannot reach ") + *(path.end() - 1));
}

void Desk::click(Path path) {
  const ImVec2 position = point_at(path);
  drag(position, position);
}

void Desk::scroll(float notches) { input_.push({.kind = InputEvent::Kind::kWheel, .value = {0, notches}}); }

void Desk::drag(ImVec2 from, ImVec2 to) {
  move_to(from);
  hold_button(true);
  move_to(to);
  hold_button(false);
  settle();
}

void Desk::type(std::string_view text) {
  while (!text.empty()) {
    unsigned character = 0;
    text.remove_prefix(ImTextCharFromUtf8(&character, text.data(), text.data() + text.size()));
    input_.push({.kind = InputEvent::Kind::kCharacter, .code = static_cast<int>(character)});
  }
}

void Desk::press(Code key) {
  for (const bool is_down : {true, false})
    input_.push({.kind = InputEvent::Kind::kKey, .code = key, .is_down = is_down});
}

void Desk::enter(const char* panel, const char* row, std::string_view text, const char* field) {
  click({panel, row, field, "##field"});
  type(text);
  press(kEnter);
  settle();
}

std::string Desk::notices() const {
  std::string all;
  for (const auto& shown : workspace->messages().notices()) all += shown.notice.text + '\n';
  return all;
}

std::optional<Box> Desk::window(const char* name) {
  const ImGuiWindow* found = ImGui::FindWindowByName(name);
  if (found == nullptr || !found->Active || found->Hidden) return std::nullopt;
  return Box{found->Pos, found->Pos + found->Size};
}

void Desk::move_to(ImVec2 position) { input_.push({.value = position}); }

void Desk::hold_button(bool is_down) { input_.push({.kind = InputEvent::Kind::kButton, .is_down = is_down}); }

}  // namespace mandelscope::ui
