/** Reads and writes CDR, the form in which ROS 2 sends and records messages. */
package lookout.cdr;
