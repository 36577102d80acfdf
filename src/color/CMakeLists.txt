mandelscope_module(color PUBLIC core)
