/** The rover mission: simulator, monitor and agent run together, and what came of it. */
package lookout.sim.demo;
