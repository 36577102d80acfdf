mandelscope_test(cli_test cli)
add_dependencies(cli_test mandelscope)
target_compile_definitions(cli_test PRIVATE MANDELSCOPE_PROGRAM="$<TARGET_FILE:mandelscope>"
                                            MANDELSCOPE_FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures")
target_compile_definitions(cli_test PRIVATE MANDELSCOPE_HAS_MPI=$<BOOL:$<TARGET_PROPERTY:render,HAS_MPI>>)
