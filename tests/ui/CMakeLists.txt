mandelscope_test(ui_test viewer imgui)
target_compile_definitions(ui_test PRIVATE MANDELSCOPE_STORED_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
