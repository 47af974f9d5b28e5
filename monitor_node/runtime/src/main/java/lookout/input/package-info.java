/** Users' files: decoding them, and saying where they are wrong. */
package lookout.input;
