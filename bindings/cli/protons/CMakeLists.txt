# The reader of files of protons and of photons. It needs only the constants of ppyield.h, so a fuzzer can link it alone.
add_library(ppyield_protons STATIC
  bins.cpp
  choice.cpp
  conversion.cpp
  header.cpp
  labels.cpp
  metadata.cpp
  names.cpp
  photons.cpp
  protons.cpp
  reading.cpp
  remarks.cpp
  species.cpp
  units.cpp
  ../quantities.cpp)
target_include_directories(ppyield_protons PUBLIC "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/capi")
target_link_libraries(ppyield_protons PUBLIC ppyield_text_input)
target_compile_options(ppyield_protons PRIVATE -O1)
