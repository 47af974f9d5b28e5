/**
 * The live node: it listens to the sensors that are on, and publishes verdicts, plans and health.
 */
package lookout.node;
