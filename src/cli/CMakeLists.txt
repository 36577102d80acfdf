mandelscope_module(cli PUBLIC render PRIVATE cpu cluster explorer video viewer)
target_compile_definitions(cli PRIVATE MANDELSCOPE_VERSION="${PROJECT_VERSION}")

add_executable(mandelscope main.cpp)
target_link_libraries(mandelscope PRIVATE mandelscope_options cli)
set_target_properties(mandelscope PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
