mandelscope_test(platform_test platform TBB::tbb)

add_executable(platform_echo echo/main.cpp)
target_link_libraries(platform_echo PRIVATE mandelscope_options platform)
add_dependencies(platform_test platform_echo)
target_compile_definitions(platform_test PRIVATE MANDELSCOPE_ECHO="$<TARGET_FILE:platform_echo>")
