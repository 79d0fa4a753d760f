add_subdirectory(protons)

add_library(ppyield_cli STATIC commands.cpp fields.cpp grids.cpp lookup.cpp messages.cpp plot.cpp populations.cpp result.cpp
  source_commands.cpp export/command.cpp export/cross_sections.cpp export/layouts.cpp)
target_link_libraries(ppyield_cli PUBLIC ppyield ppyield_protons PRIVATE ZLIB::ZLIB)

add_executable(ppyield_command interface.cpp main.cpp)
target_link_libraries(ppyield_command PRIVATE ppyield_cli CLI11::CLI11)
target_compile_options(ppyield_command PRIVATE -O0)  # optimising CLI11 takes long
file(RELATIVE_PATH library_from_command "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(ppyield_command PROPERTIES OUTPUT_NAME ppyield INSTALL_RPATH "${PPYIELD_OWN_FOLDER}/${library_from_command}")
install(TARGETS ppyield_command)
