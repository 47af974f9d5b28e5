/** Where steps go: the sink that every pipeline ends in, and its text and JSON forms. */
package lookout.output;
