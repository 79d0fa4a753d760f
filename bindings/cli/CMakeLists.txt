add_subdirectory(protons)

add_library(ppyield_cli STATIC commands.cpp grids.cpp lookup.cpp messages.cpp plot.cpp populations.cpp result.cpp
  source_commands.cpp)
target_link_libraries(ppyield_cli PUBLIC ppyield ppyield_protons)

add_executable(ppyield_command main.cpp)
target_link_libraries(ppyield_command PRIVATE ppyield_cli CLI11::CLI11)
target_compile_options(ppyield_command PRIVATE -O0)  # optimising CLI11 takes long
file(RELATIVE_PATH library_from_command "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(ppyield_command PROPERTIES OUTPUT_NAME ppyield INSTALL_RPATH "${PPYIELD_OWN_FOLDER}/${library_from_command}")
install(TARGETS ppyield_command)
