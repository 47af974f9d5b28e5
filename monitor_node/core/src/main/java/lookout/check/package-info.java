/** Counts a property's checks and gathers the failed ones into episodes. */
package lookout.check;
