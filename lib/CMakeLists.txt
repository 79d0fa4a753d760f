add_library(ppyield_runtime OBJECT
  axes.cpp
  centre_chart.cpp
  checks.cpp
  collision/density.cpp
  collision/isotropic.cpp
  collision/pair.cpp
  collision/pair_yields.cpp
  decay/channels.cpp
  decay/rest_frame.cpp
  error.cpp
  format/archive.cpp
  format/sections.cpp
  locate.cpp
  lookup.cpp
  model.cpp
  ring_sum.cpp
  simd/kernels.cpp
  simd/prepared_axes.cpp
  source/binned.cpp
  source/chains.cpp
  source/cooling.cpp
  source/emissivity.cpp
  source/folding.cpp
  source/protons.cpp
  source/sampler.cpp
  source/steps.cpp
  source/transport.cpp
  tables.cpp)
# It includes itself once for each instruction set.
set_source_files_properties(simd/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(ppyield_runtime PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(ppyield_runtime PUBLIC Boost::headers ZLIB::ZLIB hwy::hwy)
# errno is not ours to set, and without it a square root is one instruction.
target_compile_options(ppyield_runtime PUBLIC -fno-math-errno)
# Clang assumes by default that nothing traps, and would compute both sides of a guard.
target_compile_options(ppyield_runtime PUBLIC "$<$<CXX_COMPILER_ID:Clang>:-ffp-exception-behavior=maytrap>")

file(RELATIVE_PATH data_from_library "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/ppyield")
target_compile_definitions(ppyield_runtime
  PUBLIC PPYIELD_VERSION="${PROJECT_VERSION}"
  PRIVATE PPYIELD_DATA_FROM_LIBRARY="${data_from_library}")
