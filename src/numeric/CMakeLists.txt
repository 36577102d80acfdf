mandelscope_module(numeric PUBLIC PkgConfig::MPFR fmt::fmt)
