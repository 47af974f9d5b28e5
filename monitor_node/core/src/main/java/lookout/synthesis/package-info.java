/** Internal: whole Moore machines, minimised and written out. */
package lookout.synthesis;
