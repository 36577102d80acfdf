mandelscope_module(video PUBLIC render PRIVATE cluster gpu PkgConfig::HWY TBB::tbb)
