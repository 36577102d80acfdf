mandelscope_module(cpu PUBLIC core orbit PRIVATE PkgConfig::HWY TBB::tbb)
