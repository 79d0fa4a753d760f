# The models' histograms are compiled in, so that the installed generator needs no other file.
file(GLOB histogram_files CONFIGURE_DEPENDS models/*/*.csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${histogram_files})
set(embedded_files "")
foreach(path IN LISTS histogram_files)
  get_filename_component(name "${path}" NAME)
  file(READ "${path}" text)
  string(APPEND embedded_files "  if (name == \"${name}\") return R\"csv(${text})csv\";\n")
endforeach()
set(embedded "${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp")
configure_file(models/embedded.cpp.in "${embedded}" @ONLY)
set_source_files_properties("${embedded}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources "${CMAKE_CURRENT_SOURCE_DIR}/main.cpp")
add_library(ppyield_generator STATIC ${sources} "${embedded}")
target_link_libraries(ppyield_generator PUBLIC ppyield_runtime ppyield_text_input Threads::Threads PRIVATE Eigen3::Eigen)
# Plans are filled in stages.
target_compile_options(ppyield_generator PUBLIC -Wno-missing-field-initializers)

add_executable(ppyield-tablegen main.cpp)
target_link_libraries(ppyield-tablegen PRIVATE ppyield_generator CLI11::CLI11)
target_compile_options(ppyield-tablegen PRIVATE -O0)  # optimising CLI11 takes long
install(TARGETS ppyield-tablegen)
