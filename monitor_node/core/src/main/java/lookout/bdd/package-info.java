/** Internal: binary decision diagrams with limits on their work. */
package lookout.bdd;
