/** The simulated rover as a node: it takes velocity commands and publishes readings. */
package lookout.sim.rover;
