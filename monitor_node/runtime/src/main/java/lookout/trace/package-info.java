/** Trace files, streamed into a monitor: lines of atoms, tables and JSON lines. */
package lookout.trace;
