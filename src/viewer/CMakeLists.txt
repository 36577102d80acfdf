mandelscope_module(viewer PUBLIC render gpu PRIVATE glfw glm::glm imgui PNG::PNG tomlplusplus::tomlplusplus)
include(ui/Font.cmake)
mandelscope_embed(viewer icon_files ${PROJECT_SOURCE_DIR}/assets/icon/mandelscope.png)
