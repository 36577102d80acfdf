mandelscope_module(viewer PUBLIC render gpu PRIVATE glfw glm::glm imgui)
