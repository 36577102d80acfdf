mandelscope_module(render PUBLIC core orbit color formats PRIVATE cpu gpu TBB::tbb)
