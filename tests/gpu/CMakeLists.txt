mandelscope_test(gpu_test gpu PkgConfig::EGL)
target_compile_definitions(gpu_test PRIVATE MANDELSCOPE_SHADER_FOLDER="${PROJECT_SOURCE_DIR}/shaders")
