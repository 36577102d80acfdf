# The headers are the same everywhere; each system's folder implements them.
mandelscope_module(platform PRIVATE fmt::fmt Threads::Threads ${CMAKE_DL_LIBS})
if(WIN32)
  target_link_libraries(platform PRIVATE winmm TBB::tbb)
  target_link_options(platform INTERFACE LINKER:--wrap,mbrtowc)  # See windows/utf8_paths.cpp.
  target_link_options(platform INTERFACE LINKER:--wrap,_beginthreadex)  # See windows/thread_precision.cpp.
  target_link_options(platform INTERFACE LINKER:--wrap,__cxa_thread_atexit)  # See windows/thread_exit.cpp.
endif()
