find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

# The histograms are compiled in, so that the installed generator needs no other file.
file(READ data/pythia_cm.csv pythia_cm)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS data/pythia_cm.csv)
configure_file(data/pythia_cm.cpp.in pythia_cm.cpp @ONLY)
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/pythia_cm.cpp" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

add_library(ppyield_generator STATIC
  centre_grids.cpp
  decay_products.cpp
  fit/fits.cpp
  fit/fitter.cpp
  fit/histograms.cpp
  fit/report.cpp
  fit/shape.cpp
  generate.cpp
  interpolate.cpp
  line_yield.cpp
  models/extended.cpp
  models/extended_tables.cpp
  models/koers2006.cpp
  models/koers2006_tables.cpp
  models/low_energy.cpp
  output.cpp
  product_grids.cpp
  tabulate.cpp
  workshop.cpp
  "${CMAKE_CURRENT_BINARY_DIR}/pythia_cm.cpp")
target_link_libraries(ppyield_generator PUBLIC ppyield_runtime ppyield_text_input Threads::Threads PRIVATE Eigen3::Eigen)
# Plans are filled in stages.
target_compile_options(ppyield_generator PUBLIC -Wno-missing-field-initializers)

add_executable(ppyield-tablegen main.cpp)
target_link_libraries(ppyield-tablegen PRIVATE ppyield_generator CLI11::CLI11)
target_compile_options(ppyield-tablegen PRIVATE -O0)  # optimising CLI11 takes long
install(TARGETS ppyield-tablegen)
