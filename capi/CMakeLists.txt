add_library(ppyield_capi OBJECT
  call.cpp
  fixed_target.cpp
  models.cpp
  moving_protons.cpp
  photons.cpp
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

target_link_libraries(ppyield PRIVATE ZLIB::ZLIB ppyield_highway Threads::Threads)
ppyield_export_only(ppyield ppy_*)
target_link_options(ppyield PRIVATE "$<$<PLATFORM_ID:Linux>:LINKER:-z,defs>")  # macOS does so anyway
target_link_libraries(ppyield_static INTERFACE
  "$<BUILD_INTERFACE:${PPYIELD_STATIC_NEEDS}>" "$<INSTALL_INTERFACE:${PPYIELD_INSTALLED_STATIC_NEEDS}>")

foreach(library IN ITEMS ppyield ppyield_static)
  target_include_directories(${library} INTERFACE
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
endforeach()
install(TARGETS ppyield ppyield_static EXPORT ppyield)
