/** The life of one run, whatever its source. */
package lookout.run;
