/** The topics and messages that the rover, its agent and the monitor share. */
package lookout.sim.topics;
