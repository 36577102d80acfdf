mandelscope_module(cli PUBLIC render PRIVATE viewer CLI11::CLI11)
