cmake_minimum_required(VERSION 3.16)
project(lookout)

option(LOOKOUT_MESSAGES_ONLY "Build the message types and leave out the program" OFF)

find_package(ament_cmake REQUIRED)
find_package(builtin_interfaces REQUIRED)
find_package(geometry_msgs REQUIRED)
find_package(std_msgs REQUIRED)
find_package(rosidl_default_generators REQUIRED)
# Where ros2_java is sourced, this gives the types the Java classes that the rcljava client needs.
find_package(rosidl_generator_java QUIET)

file(GLOB messages RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS msg/*.msg)
rosidl_generate_interfaces(${PROJECT_NAME} ${messages}
  DEPENDENCIES builtin_interfaces geometry_msgs std_msgs)

if(NOT LOOKOUT_MESSAGES_ONLY)
  include(cmake/program.cmake)
endif()

ament_export_dependencies(rosidl_default_runtime)
ament_package()
