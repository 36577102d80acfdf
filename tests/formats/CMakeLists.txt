mandelscope_test(formats_test formats ZLIB::ZLIB)
target_compile_definitions(formats_test PRIVATE MANDELSCOPE_FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures")
add_subdirectory(image)
