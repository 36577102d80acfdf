mandelscope_module(formats PUBLIC core color)
add_subdirectory(image)
