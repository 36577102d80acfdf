mandelscope_module(viewer PUBLIC render gpu PRIVATE glfw glm::glm imgui tomlplusplus::tomlplusplus)
include(ui/Font.cmake)
