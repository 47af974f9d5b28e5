/** The bus on real ROS 2, through rcl, the C library under every ROS 2 client library. */
package lookout.rcl;
