/** Reads rosbag2 recordings, on sqlite3 and MCAP, as a stream in time order. */
package lookout.bag;
