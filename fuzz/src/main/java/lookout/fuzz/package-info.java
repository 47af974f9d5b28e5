/** Jazzer targets for the parsers, which {@code scripts/fuzz} runs. */
package lookout.fuzz;
