/** Monitors a bag: feeds its messages to the sampler, and copes with what recorders do to time. */
package lookout.replay;
