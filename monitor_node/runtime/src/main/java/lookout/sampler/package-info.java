/**
 * Turns messages and the passing of time into a monitor's steps, for bags and live topics alike.
 */
package lookout.sampler;
