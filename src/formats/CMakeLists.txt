mandelscope_module(formats PUBLIC core color PRIVATE tomlplusplus::tomlplusplus ZLIB::ZLIB)
add_subdirectory(image)
