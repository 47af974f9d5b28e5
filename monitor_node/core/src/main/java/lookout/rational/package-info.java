/** The library's entry point: properties monitored together on one sensor budget. */
package lookout.rational;
