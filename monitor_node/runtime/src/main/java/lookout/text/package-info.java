/** Numbers and names as people read them. */
package lookout.text;
