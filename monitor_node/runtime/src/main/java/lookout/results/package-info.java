/** What a run has found: verdicts, checks, episodes and outcomes, and the sinks that get them. */
package lookout.results;
