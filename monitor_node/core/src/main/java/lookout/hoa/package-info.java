/** Generalised Büchi automata, read from the Hanoi Omega-Automata format. */
package lookout.hoa;
