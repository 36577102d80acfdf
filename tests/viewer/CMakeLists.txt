mandelscope_test(viewer_test viewer cpu imgui)
