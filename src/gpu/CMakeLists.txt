mandelscope_module(gpu PUBLIC core orbit color glad PRIVATE PkgConfig::EGL)
