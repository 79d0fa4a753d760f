# The calls of cparamlib and AAfrag. It is C, so that it needs no runtime of its own.
add_library(ppyield_dropin_objects OBJECT aafrag.c aafrag_init.c channels.c cparamlib.c)
target_link_libraries(ppyield_dropin_objects PRIVATE ppyield)
# The files stay apart, so that a static link leaves out AAfrag's init if the program has its own.
set_target_properties(ppyield_dropin_objects PROPERTIES C_STANDARD 11 C_VISIBILITY_PRESET hidden UNITY_BUILD OFF)

add_library(ppyield_dropin SHARED $<TARGET_OBJECTS:ppyield_dropin_objects>)
add_library(ppyield::dropin ALIAS ppyield_dropin)
target_link_libraries(ppyield_dropin PRIVATE ppyield Threads::Threads m)
set_target_properties(ppyield_dropin PROPERTIES
  EXPORT_NAME dropin VERSION "${PROJECT_VERSION}" SOVERSION ${PPYIELD_SOVERSION} INSTALL_RPATH "${PPYIELD_OWN_FOLDER}")
install(TARGETS ppyield_dropin EXPORT ppyield)

add_library(ppyield_dropin_static STATIC $<TARGET_OBJECTS:ppyield_dropin_objects>)
set_target_properties(ppyield_dropin_static PROPERTIES OUTPUT_NAME ppyield_dropin)
install(TARGETS ppyield_dropin_static)
