# Builds the Java program with Maven, and installs it with its launch files.

set(program "${CMAKE_CURRENT_BINARY_DIR}/program")

# The script sees for itself whether anything has changed.
add_custom_target(program ALL
  COMMAND "${CMAKE_CURRENT_LIST_DIR}/build-program" "${CMAKE_CURRENT_SOURCE_DIR}" "${program}"
  COMMENT "Building the Java program"
  VERBATIM)

# Jars of an earlier build would otherwise stay on the class path.
install(CODE "file(REMOVE_RECURSE \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/share/lookout/program\")")
install(DIRECTORY "${program}/bin" "${program}/lib" DESTINATION share/lookout/program
  USE_SOURCE_PERMISSIONS)
install(DIRECTORY "${program}/share/lookout/" DESTINATION share/lookout)
install(DIRECTORY launch DESTINATION share/lookout PATTERN __pycache__ EXCLUDE)

# One for `ros2 run` and launch files, and one for PATH.
install(PROGRAMS cmake/lookout DESTINATION lib/lookout)
install(PROGRAMS cmake/lookout DESTINATION bin)
