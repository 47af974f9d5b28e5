/** What a monitor answers, and how it reads what it was not shown. */
package lookout.monitor;
