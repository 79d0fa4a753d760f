add_library(ppyield_text_input STATIC decode.cpp fields.cpp sheet.cpp)
target_include_directories(ppyield_text_input PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(ppyield_text_input PRIVATE Boost::headers)
