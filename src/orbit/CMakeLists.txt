mandelscope_module(orbit PUBLIC core PRIVATE TBB::tbb Threads::Threads)
