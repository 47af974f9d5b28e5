/** Users' files: decoding them, writing them whole, and saying where they are wrong. */
package lookout.input;
