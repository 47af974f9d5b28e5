/** The hall, the rover's motion and what its instruments read, all repeatable from a seed. */
package lookout.sim.world;
