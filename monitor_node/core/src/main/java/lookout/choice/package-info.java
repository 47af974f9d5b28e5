/** Internal: the algorithms that choose sensors. */
package lookout.choice;
