/** Sensors, what they show, and the policies that choose among them. */
package lookout.sensing;
