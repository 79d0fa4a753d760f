find_package(doctest REQUIRED)

# These make the tests compile several times faster; what they test is optimised.
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-O0>")
add_compile_definitions(DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

add_library(doctest_main OBJECT support/doctest_main.cpp)
target_link_libraries(doctest_main PUBLIC doctest::doctest)
add_library(ppyield_test_support STATIC support/support.cpp)
target_link_libraries(ppyield_test_support PUBLIC doctest::doctest ppyield ppyield_generator)
target_compile_definitions(ppyield_test_support PRIVATE PPYIELD_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")

# One program holds most tests, and ctest runs it once for each file. Those that simulate are optimised.
set(plain_tests
  capi/accuracy capi/collision capi/conservation capi/curves capi/damage capi/decay_integrals capi/emissivity capi/errors
  capi/generators capi/host capi/isotropic capi/measured capi/models capi/neutron_decay capi/nuclei capi/nuclei_measured
  capi/nucleon_integrals capi/nucleons capi/photon_errors capi/plasma capi/products compatibility/compatibility lib/decay lib/format lib/particles
  lib/quadrature text_input/sheet tablegen/balance tablegen/fit tablegen/generator tablegen/koers2006)
set(simulating_tests capi/cooling capi/jet capi/photon_sources capi/photon_spectra capi/sample)
foreach(group IN ITEMS plain_tests simulating_tests)
  list(TRANSFORM ${group} APPEND _test.cpp OUTPUT_VARIABLE sources)
  add_library(${group} OBJECT ${sources})
  target_link_libraries(${group} PRIVATE ppyield_test_support)
endforeach()
target_compile_options(simulating_tests PRIVATE -O2)
add_executable(ppyield-tests)
target_link_libraries(ppyield-tests PRIVATE plain_tests simulating_tests doctest_main ppyield_test_support)
foreach(name IN LISTS plain_tests simulating_tests)
  add_test(NAME ${name} COMMAND ppyield-tests --source-file=*/${name}_test.cpp)
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

# It replaces the allocator.
add_executable(allocation_test capi/allocation_test.cpp)
target_link_libraries(allocation_test PRIVATE doctest_main ppyield_test_support)
add_test(NAME capi/allocation COMMAND allocation_test)

file(GLOB recipes CONFIGURE_DEPENDS ../tablegen/models/*/recipe.hpp)
list(TRANSFORM recipes REPLACE ".*/(.*)/recipe.hpp" "\\1" OUTPUT_VARIABLE models)
list(REMOVE_ITEM models extended sibyll)  # tablegen/fit and tablegen/balance check these, with the fits that they need anyway
foreach(model IN LISTS models)
  add_test(NAME tables/${model}_is_current
    COMMAND ppyield-tablegen --check --quiet --model ${model} --output "${PROJECT_SOURCE_DIR}/tables/${model}.ppy")
endforeach()

add_subdirectory(fuzz)

# libabigail reads the signatures from the debugging information.
target_compile_options(ppyield_capi PRIVATE -g)
add_test(NAME compatibility/interface COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/compatibility/interface.sh" check $<TARGET_FILE:ppyield>)

add_executable(unpack_sections support/unpack_sections.cpp)
add_executable(kernels_test lib/kernels_test.cpp)
target_link_libraries(unpack_sections PRIVATE ppyield_runtime)
target_link_libraries(kernels_test PRIVATE ppyield_runtime doctest_main)
set(sections "${CMAKE_CURRENT_BINARY_DIR}/sections")
add_test(NAME lib/sections COMMAND unpack_sections "${sections}" ${PPYIELD_TABLE_FILES})
set_tests_properties(lib/sections PROPERTIES FIXTURES_SETUP sections)
add_test(NAME lib/kernels COMMAND kernels_test)
set(kernel_tests lib/kernels)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  add_test(NAME lib/kernels_neon COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/lib/neon_test.sh" "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
  add_test(NAME lib/kernels_plain_x86 COMMAND env PPYIELD_EXPECTED_BEST=plain qemu-x86_64 -cpu qemu64 $<TARGET_FILE:kernels_test>)
  set_tests_properties(lib/kernels_neon PROPERTIES COST 5)
  list(APPEND kernel_tests lib/kernels_neon lib/kernels_plain_x86)
endif()
set_tests_properties(${kernel_tests} PROPERTIES FIXTURES_REQUIRED sections ENVIRONMENT "PPYIELD_SECTIONS=${sections}")

find_package(hwy REQUIRED)
add_executable(processor_test lib/processor_test.cpp)
target_link_libraries(processor_test PRIVATE ppyield_runtime doctest_main hwy::hwy)
add_test(NAME lib/processor COMMAND processor_test)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  foreach(processor IN ITEMS qemu64 core2duo Nehalem Westmere SandyBridge Haswell Haswell,-xsave Haswell,-fma)
    add_test(NAME lib/processor_${processor} COMMAND qemu-x86_64 -cpu ${processor} $<TARGET_FILE:processor_test>)
  endforeach()
endif()

add_executable(fortran77_test bindings/fortran77_test.f)
target_link_libraries(fortran77_test PRIVATE ppyield)
target_compile_options(fortran77_test PRIVATE -Wall -ffpe-trap=invalid,zero,overflow)
add_test(NAME bindings/fortran77 COMMAND fortran77_test)

# The longest start first.
set_tests_properties(tablegen/balance tablegen/fit tablegen/generator PROPERTIES COST 10)
