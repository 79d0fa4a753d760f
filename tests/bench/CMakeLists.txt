find_package(benchmark REQUIRED)
find_package(GSL REQUIRED)
find_package(hwy REQUIRED)

add_executable(ppyield-bench EXCLUDE_FROM_ALL collisions.cpp formulas.cpp lookups.cpp main.cpp photons.cpp sources.cpp vector_formulas.cpp
  whole_calls.cpp)
target_link_libraries(ppyield-bench PRIVATE ppyield ppyield_dropin benchmark::benchmark GSL::gsl hwy::hwy Threads::Threads ${CMAKE_DL_LIBS})
set_target_properties(ppyield-bench PROPERTIES UNITY_BUILD OFF)  # or the formulas would be inlined
# The baseline is what a careful user would compile.
set_source_files_properties(formulas.cpp PROPERTIES COMPILE_OPTIONS -O2)
# Its strongest form: glibc's vector functions, at this processor's full width.
set(vector_maths -O3 -ffast-math -fopenmp-simd -march=native)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  list(APPEND vector_maths -mprefer-vector-width=512)
endif()
set_source_files_properties(vector_formulas.cpp PROPERTIES COMPILE_OPTIONS "${vector_maths}")
add_dependencies(ppyield-bench ppyield_tables)

add_executable(two_builds EXCLUDE_FROM_ALL two_builds.cpp)
target_include_directories(two_builds PRIVATE "${PROJECT_SOURCE_DIR}/capi")
target_link_libraries(two_builds PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(two_builds ppyield ppyield_tables)
