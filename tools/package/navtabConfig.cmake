get_filename_component(navtab_PREFIX "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

if(NOT TARGET navtab::navtab)
  add_library(navtab::navtab STATIC IMPORTED)
  set_target_properties(navtab::navtab PROPERTIES
    IMPORTED_LOCATION "${navtab_PREFIX}/lib/libnavtab.a"
    INTERFACE_INCLUDE_DIRECTORIES "${navtab_PREFIX}/include/navtab")
endif()
