/** Evaluates a formula at every step at once, on sets of steps, whatever its bounds are. */
package lookout.observer;
