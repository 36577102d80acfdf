mandelscope_module(core PUBLIC numeric)
