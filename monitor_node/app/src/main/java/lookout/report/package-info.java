/** The self-contained HTML page that {@code --report} writes. */
package lookout.report;
