mandelscope_test(render_test render cpu gpu TBB::tbb)
target_link_libraries(render_test PRIVATE PNG::PNG)
target_compile_definitions(render_test PRIVATE MANDELSCOPE_VIDEO_FIXTURE="${CMAKE_CURRENT_SOURCE_DIR}/unfinished-video-1")
