# What runs under the sanitizers. tools/sanitize configures, builds and runs this.
find_package(doctest REQUIRED)

add_executable(threads_test ../capi/threads_test.cpp)
target_link_libraries(threads_test PRIVATE ppyield_static doctest::doctest Threads::Threads)
target_compile_definitions(threads_test PRIVATE PPYIELD_TESTS_DIR="${PROJECT_SOURCE_DIR}/tests")
target_compile_options(threads_test PRIVATE -O0)

add_executable(lifetime_test ../capi/lifetime_test.cpp)
target_link_libraries(lifetime_test PRIVATE ppyield_static)

add_executable(table_seeds table_seeds.cpp)
target_link_libraries(table_seeds PRIVATE ppyield_runtime)

add_executable(table_fuzzer table_fuzzer.cpp)
add_executable(protons_fuzzer protons_fuzzer.cpp)
target_link_libraries(protons_fuzzer PRIVATE ppyield_protons)
add_executable(histograms_fuzzer histograms_fuzzer.cpp ../../tablegen/fit/histograms.cpp)
foreach(fuzzer IN ITEMS table_fuzzer protons_fuzzer histograms_fuzzer)
  target_link_libraries(${fuzzer} PRIVATE ppyield_static ppyield_text_input)
  target_compile_options(${fuzzer} PRIVATE "$<TARGET_PROPERTY:ppyield_runtime,INTERFACE_COMPILE_OPTIONS>")
  set_target_properties(${fuzzer} PROPERTIES UNITY_BUILD OFF)
  target_link_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
endforeach()

# Only Clang links these. Any other build still lists them in its compile commands, for the linter.
if(NOT PPYIELD_SANITIZER)
  set_target_properties(table_seeds table_fuzzer protons_fuzzer histograms_fuzzer PROPERTIES EXCLUDE_FROM_ALL ON)
  add_test(NAME capi/threads COMMAND threads_test)
  add_test(NAME capi/lifetime COMMAND lifetime_test)
endif()
