add_library(ppyield_capi OBJECT
  call.cpp
  fixed_target.cpp
  models.cpp
  moving_protons.cpp
  published.cpp
  sources.cpp
  ../bindings/fortran/fortran77.cpp)
target_include_directories(ppyield_capi PRIVATE .)
target_link_libraries(ppyield_capi PRIVATE ppyield_runtime)

set(objects $<TARGET_OBJECTS:ppyield_capi> $<TARGET_OBJECTS:ppyield_runtime>)
add_library(ppyield SHARED ${objects})
add_library(ppyield_static STATIC ${objects})
add_library(ppyield::ppyield ALIAS ppyield)
add_library(ppyield::static ALIAS ppyield_static)
set_target_properties(ppyield PROPERTIES VERSION "${PROJECT_VERSION}" SOVERSION ${PPYIELD_SOVERSION} PUBLIC_HEADER ppyield.h)
set_target_properties(ppyield_static PROPERTIES OUTPUT_NAME ppyield EXPORT_NAME static)

target_link_libraries(ppyield PRIVATE ZLIB::ZLIB hwy::hwy)
target_link_options(ppyield PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map" "LINKER:-z,defs")
# Not as targets, so that a C or Fortran project needs neither their CMake packages nor C++.
get_target_property(highway hwy::hwy LOCATION)
target_link_libraries(ppyield_static INTERFACE
  "$<BUILD_INTERFACE:${ZLIB_LIBRARIES};${highway}>" "$<INSTALL_INTERFACE:z;hwy>" stdc++ m)

foreach(library IN ITEMS ppyield ppyield_static)
  target_include_directories(${library} INTERFACE
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
endforeach()
install(TARGETS ppyield ppyield_static EXPORT ppyield)
