/** The command line. */
package lookout.cli;
