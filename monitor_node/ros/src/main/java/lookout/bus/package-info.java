/** One ROS node's view of the topics, the same in one process as on any ROS 2 client library. */
package lookout.bus;
