# Each folder includes only those before it here, which tools/lint checks.
set(folders base numerics physics chart table kernels yield format model collision sample cooling source direction photon)
list(TRANSFORM folders APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})

add_library(ppyield_runtime OBJECT ${sources})
# It includes itself once for each instruction set.
set_source_files_properties(kernels/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(PPYIELD_SANITIZER STREQUAL "address")
  set_source_files_properties(kernels/kernels.cpp PROPERTIES COMPILE_OPTIONS -march=native)
endif()
target_include_directories(ppyield_runtime PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(ppyield_runtime PUBLIC ZLIB::ZLIB ppyield_highway Threads::Threads)
if(PPYIELD_ASSERTIONS)
  target_compile_definitions(ppyield_runtime PUBLIC PPYIELD_ASSERTIONS)
endif()
# errno is not ours to set, and without it a square root is one instruction.
target_compile_options(ppyield_runtime PUBLIC -fno-math-errno)
# Clang assumes by default that nothing traps, and would compute both sides of a guard.
target_compile_options(ppyield_runtime PUBLIC "$<$<CXX_COMPILER_ID:Clang>:-ffp-exception-behavior=maytrap>")

file(RELATIVE_PATH data_from_library "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/ppyield")
target_compile_definitions(ppyield_runtime
  PUBLIC PPYIELD_VERSION="${PROJECT_VERSION}"
  PRIVATE PPYIELD_DATA_FROM_LIBRARY="${data_from_library}")
