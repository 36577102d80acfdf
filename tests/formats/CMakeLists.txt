mandelscope_test(formats_test formats)
add_subdirectory(image)
