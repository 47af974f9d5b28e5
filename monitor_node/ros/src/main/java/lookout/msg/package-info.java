/** ROS 2 message types, and where their definitions are found. */
package lookout.msg;
