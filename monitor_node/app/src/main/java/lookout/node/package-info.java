/**
 * The live node: it subscribes to the sensors that are on, and publishes verdicts, outcomes, plans
 * and health.
 */
package lookout.node;
