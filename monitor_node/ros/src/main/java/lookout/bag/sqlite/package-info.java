/** Reads rosbag2's SQLite databases, page by page. */
package lookout.bag.sqlite;
