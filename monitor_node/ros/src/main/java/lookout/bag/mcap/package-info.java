/** Reads and writes MCAP files. */
package lookout.bag.mcap;
